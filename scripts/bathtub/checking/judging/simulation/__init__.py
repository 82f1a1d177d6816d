"""A rerun simulation is set beside the printed one."""

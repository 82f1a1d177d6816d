"""`bathtub check`: the audit of another paper's table of maximum likelihood fits."""

"""`--logger bathtub`, which the default profile turns on.

Snakemake imports every logger plugin before it reads the Snakefile, and only the Snakefile knows
which copy of Bathtub to use. So this imports none of it. The Snakefile logs a record that carries
a bathtub.pipeline.terminal.Terminal, and every later record goes there.
"""

import logging
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.settings import LogHandlerSettingsBase


@dataclass
class LogHandlerSettings(LogHandlerSettingsBase):
    reasons: bool = field(default=False, metadata={"help": "Say why each job runs."})


class LogHandler(LogHandlerBase):
    writes_to_stream = True
    writes_to_file = False
    has_filter = True  # the terminal must learn of a failed job even under --quiet
    has_formatter = False
    needs_rulegraph = True

    def __post_init__(self) -> None:
        self._terminal: Any = None
        self._launched_in = Path.cwd()

    def emit(self, record: logging.LogRecord) -> None:
        try:
            if hasattr(record, "show"):
                self._terminal = record.show
                reasons = getattr(self.settings, "reasons", False)
                self._terminal.open(self.common_settings, reasons, self.format, self._launched_in)
            elif self._terminal:
                self._terminal.handle(record)
            elif record.levelno >= logging.WARNING or self.common_settings.verbose:
                print(self.format(record), file=sys.stderr)
        except BrokenPipeError:  # as in `snakemake --dry-run | head`
            self._terminal = None
        except Exception:
            self.handleError(record)

    def close(self) -> None:
        terminal = self._terminal
        self._terminal = None
        if terminal:
            terminal.close()
        super().close()

"""What a rule asks of one job. It is the job's command line, and the first part of its receipt."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from importlib import import_module
from pathlib import Path
from typing import Any

from bathtub.core.files import read_json
from bathtub.core.results import RECEIPT_SUFFIX


def load_function(name: str) -> Callable[..., Any]:
    """`name` is "module:function"."""
    module, _, function = name.partition(":")
    return getattr(import_module(module), function)


def job_name(receipt: str) -> str:
    return Path(receipt).name.removesuffix(RECEIPT_SUFFIX)


@dataclass(frozen=True)
class JobSpec:
    """Call `function` with `arguments`, read only `inputs`, and write `outputs`.

    The last of the outputs is the job's receipt.
    """

    function: str
    arguments: dict[str, Any]
    seed: int
    size: str
    inputs: list[str]
    outputs: list[str]

    @classmethod
    def from_receipt(cls, path: Path) -> "JobSpec":
        receipt = read_json(path)
        return cls(**{field.name: receipt[field.name] for field in fields(cls)})

    @property
    def receipt(self) -> Path:
        return Path(self.outputs[-1])

    @property
    def results(self) -> list[Path]:
        return [Path(path) for path in self.outputs[:-1]]

    @property
    def name(self) -> str:
        """Such as q_weibull_table3. It is also a target, and the name of the job's log."""
        return job_name(self.outputs[-1])

    @property
    def upstream_receipts(self) -> list[str]:
        """The receipts of the jobs whose results it reads."""
        return [path for path in self.inputs if path.endswith(RECEIPT_SUFFIX)]

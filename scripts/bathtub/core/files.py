"""Reading and writing files so that a failure leaves nothing half written."""

import csv
import hashlib
import io
import json
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from threading import get_ident
from typing import Any

from bathtub.core.errors import BathtubError

PACKAGE = Path(__file__).resolve().parents[1]
# The workflow, data and templates: inside an installed wheel, or at the top of a checkout.
ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parents[1]


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Yield a scratch path, which takes the name `path` only once it is whole."""
    scratch = path.with_name(f".{path.name}.{os.getpid()}-{get_ident()}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield scratch
            with scratch.open("rb+") as written:
                os.fsync(written.fileno())  # some file systems report a full disk only here
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise BathtubError(
            f"{path}: cannot write ({error.strerror or error}). "
            "Free some space or choose a folder that you may write to, then run again."
        ) from error


def write_text(path: Path, text: str) -> None:
    with atomic(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="")


def write_together(folder: Path, texts: Mapping[str, str]) -> None:
    """All are written before any takes its name, so a full disk cannot mix old with new."""
    with ExitStack() as stack:
        for name, text in texts.items():
            stack.enter_context(atomic(folder / name)).write_bytes(text.encode(errors="replace"))


def begins_with(text: str) -> bytes:
    """A signature for `foreign_files`. A spreadsheet may have put a byte order mark first."""
    return rb"\A(\xef\xbb\xbf)?" + re.escape(text.encode())


def foreign_files(folder: Path, signatures: Mapping[str, bytes]) -> list[str]:
    """The names that the folder holds without the pattern that marks each as written by us."""

    def is_foreign(name: str) -> bool:
        path = folder / name
        if not path.is_file():
            return path.exists() or path.parent.is_file()
        return not re.search(signatures[name], path.read_bytes())

    try:
        if folder.exists() and not folder.is_dir():
            raise BathtubError(f"{folder} is a file. Give the name of a folder.")
        return [name for name in signatures if is_foreign(name)]
    except OSError as error:
        raise BathtubError(f"{folder}: {error.strerror}. Choose another folder.") from error


def refuse_to_replace(folder: Path, foreign: Iterable[str], command: str) -> None:
    for name in foreign:
        raise BathtubError(
            f"{folder / name} was not written by `{command}`, and would be lost. "
            "Move it, or choose another folder."
        )


def write_json(path: Path, content: Any) -> None:
    write_text(path, json.dumps(content, ensure_ascii=False, indent=1) + "\n")


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_typed_text(path: Path) -> str:
    """A file that a user wrote, in the encodings that editors and spreadsheets save."""
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise BathtubError(f"{path}: cannot be read ({error.strerror}). Check the path.") from error
    try:
        with suppress(UnicodeError):
            return raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        text = raw.decode("cp1252")
    except UnicodeError as error:
        raise BathtubError(f"{path}: cannot be read ({error}). Save it as UTF-8 text.") from error
    print(f"warning: {path} is not UTF-8, so it was read as Windows-1252.", file=sys.stderr)
    return text


def read_yaml(path: Path) -> Any:
    """For the project's own files. A user's configuration goes through pipeline.configuration."""
    import yaml  # few jobs need it

    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return yaml.load(path.read_bytes(), loader)


def _field(value: object) -> str:
    if isinstance(value, float):
        return "" if value != value else f"{value:.10g}"
    text = "" if value is None else str(value)
    try:
        float(text)
    except ValueError:
        # A spreadsheet would run such text as a formula.
        return "'" + text if text.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r")) else text
    return text


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([map(_field, row) for row in rows])
    return buffer.getvalue()


def read_rows(path: Path) -> list[list[str]]:
    """One of the project's own CSV files, with fields stripped. A blank line is an empty row."""
    try:
        lines = io.StringIO(path.read_text(encoding="utf-8-sig"))
        rows = [[field.strip() for field in row] for row in csv.reader(lines)]
    except (OSError, UnicodeError, csv.Error) as error:
        raise BathtubError(
            f"{path}: cannot be read as UTF-8 CSV ({error}). Restore it from the repository."
        ) from error
    return [row if any(row) else [] for row in rows]


def read_records(path: Path) -> list[dict[str, str]]:
    header, *rows = read_rows(path)
    return [dict(zip(header, row, strict=True)) for row in rows if row]

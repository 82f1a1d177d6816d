"""The Jinja2 environment that the report and the page for users' data share."""

import base64
from math import isfinite

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from bathtub.core.files import ROOT
from bathtub.core.formatting import number, plural


def data_url(content: bytes | str, media_type: str) -> str:
    raw = content.encode() if isinstance(content, str) else content
    return f"data:{media_type};base64,{base64.b64encode(raw).decode()}"


def _static(name: str) -> Markup:
    return Markup((ROOT / "report" / "static" / name).read_text(encoding="utf-8"))


def environment() -> Environment:
    env = Environment(
        loader=FileSystemLoader(ROOT / "report" / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    env.filters.update(number=number, plural=plural, data_url=data_url)
    env.tests.update(finite=isfinite)
    env.globals.update(static=_static)
    return env

"""The Jinja2 environment that the report and the page for users' data share."""

import base64
from math import isfinite

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from bathtub.core.files import ROOT


def number(value: float, digits: int = 4) -> str:
    """`digits` significant digits, or all of a whole part of modest length."""
    if not isfinite(value):
        return "none" if value != value else "∞" if value > 0 else "−∞"
    if value == int(value) and abs(value) < 1e7:
        text = f"{int(value):,}"
    elif 10 ** (digits - 1) <= abs(value) < 1e7:
        text = f"{value:,.0f}"
    elif 1e-4 <= abs(value) < 1e7:
        text = f"{value:#.{digits}g}".rstrip(".")
    else:
        mantissa, exponent = f"{value:.{min(digits, 3) - 1}e}".split("e")
        text = f"{mantissa}e{int(exponent)}"
    return text.replace("-", "−")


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
    env.filters.update(number=number, data_url=data_url)
    env.globals.update(static=_static)
    return env

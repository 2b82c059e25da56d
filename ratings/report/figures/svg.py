"""The few pieces of SVG that the figures share."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from html import escape
from string import digits

from ratings.report.labels import isolated

FONT = "system-ui, 'Segoe UI', Roboto, 'Noto Sans', sans-serif"
WIDE, NARROW = 560, 330


def tag(name: str, *children: str, **attributes: object) -> str:
    """An element whose attributes are escaped here, and whose children are markup already."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_attribute(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{written}>{''.join(children)}</{name}>"


def _attribute(value: object) -> str:
    return f"{round(value, 2):g}" if isinstance(value, float) else escape(str(value))


def text(content: str, x: float, y: float, anchor: str = "start", **attributes: object) -> str:
    return tag("text", escape(content), x=x, y=y, text_anchor=anchor, **attributes)


def line(x1: float, y1: float, x2: float, y2: float, **attributes: object) -> str:
    return tag("line", x1=x1, y1=y1, x2=x2, y2=y2, **{"stroke": "currentColor", **attributes})


def title(content: str) -> str:
    return tag("title", escape(content))


def figure(parts: Iterable[str], width: float, height: float, description: str) -> str:
    return tag(
        "svg",
        *parts,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:.0f} {height:.0f}",
        width=round(width),
        height=round(height),
        role="img",
        aria_label=description,
        class_="drawing",
        font_family=FONT,
        font_size=14,
        fill="currentColor",
    )


def text_width(content: str, size: float = 14) -> float:
    """A generous guess: the server cannot know the reader's font."""
    return size * sum(map(_letter_width, content))


def _letter_width(letter: str) -> float:
    if letter in "iljtfr.,:;'|!() ":
        return 0.38
    if letter in "mwMW@%…" or unicodedata.east_asian_width(letter) in "WF":
        return 1.02
    if unicodedata.combining(letter):
        return 0
    return 0.76 if letter.isupper() or ord(letter) > 0x24F else 0.62


def fitted(name: str, room: float, size: float = 14) -> str:
    """The name, cut short with an ellipsis if it would not fit."""
    if text_width(name, size) > room:
        # “Proposal 12” and “Proposal 13” must not both become “Proposal 1…”.
        end = "…" + (number[0] if (number := re.search(r"(?<!\d)\d{1,4}$", name)) else "")
        used, length = text_width(end, size), 0
        while length < len(name) and (used := used + text_width(name[length], size)) <= room:
            length += 1
        start = (
            name[:length].rstrip(digits) if name[length : length + 1].isdigit() else name[:length]
        )
        name = (start or name[: max(length, 1)]).rstrip() + end
    return isolated(name)


def spread(positions: Sequence[float], apart: float, low: float, high: float) -> list[float]:
    """Move rising positions a little, until they are `apart` and between `low` and `high`."""
    down, up = list(positions), list(positions)
    for i in range(1, len(down)):
        down[i] = max(down[i], down[i - 1] + apart)
        up[-i - 1] = min(up[-i - 1], up[-i] - apart)
    return [
        min(max((a + b) / 2, low + i * apart), high - (len(down) - 1 - i) * apart)
        for i, (a, b) in enumerate(zip(down, up, strict=True))
    ]

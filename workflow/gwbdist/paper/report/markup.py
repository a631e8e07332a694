"""A page as a list of blocks, written as HTML or as Markdown. Whatever text a block holds stays text."""

import html
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple


class Heading(NamedTuple):
    level: int
    text: str


class Grid(NamedTuple):
    """A table."""

    header: Sequence[str]
    rows: Iterable[Sequence[str]]


class Ranked(NamedTuple):
    """A numbered list. Each item is a bold title, which may be empty, and its text."""

    items: Sequence[tuple[str, str]]


#: Plain text is a paragraph.
Block = Heading | Grid | Ranked | str


def number(value: Any, digits: int = 4) -> str:
    """A number for a table; a dash for none."""
    return "–" if value is None or math.isnan(value) else re.sub(r"e\+?(-?)0*", r"e\1", f"{value:.{digits}g}")


def as_html(blocks: Iterable[Block]) -> str:
    def row(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>\n"

    parts = []
    for block in blocks:
        if isinstance(block, Heading):
            parts.append(f"<h{block.level}>{html.escape(block.text)}</h{block.level}>")
        elif isinstance(block, Grid):
            body = "".join(row("td", cells) for cells in block.rows)
            parts.append(f"<table><thead>{row('th', block.header)}</thead><tbody>\n{body}</tbody></table>")
        elif isinstance(block, Ranked):
            items = (f"<li><b>{html.escape(title)}</b> {html.escape(text)}</li>\n" for title, text in block.items)
            parts.append(f"<ol>{''.join(items)}</ol>")
        else:
            parts.append(f"<p>{html.escape(block)}</p>")
    return "\n".join(parts) + "\n"


def _escaped(text: str) -> str:
    """Backticks keep their meaning, so that the project's own text can mark code."""
    pieces = re.split(r"(`[^`]*`)", " ".join(text.split()))
    pieces[::2] = [re.sub(r"([*\\\[]|<(?=\S))", r"\\\1", piece) for piece in pieces[::2]]
    return "".join(pieces)


def as_markdown(blocks: Iterable[Block]) -> str:
    def row(cells: Sequence[str]) -> str:
        return "| " + " | ".join(_escaped(cell).replace("|", r"\|") for cell in cells) + " |"

    parts = []
    for block in blocks:
        if isinstance(block, Heading):
            parts.append(f"{'#' * block.level} {_escaped(block.text)}")
        elif isinstance(block, Grid):
            parts.append("\n".join([row(block.header), "|" + "---|" * len(block.header), *map(row, block.rows)]))
        elif isinstance(block, Ranked):
            items = (f"**{_escaped(title)}** " * bool(title) + _escaped(text) for title, text in block.items)
            parts.append("\n".join(f"{k}. {item}" for k, item in enumerate(items, 1)))
        else:
            parts.append(_escaped(block))
    return "\n\n".join(parts) + "\n"

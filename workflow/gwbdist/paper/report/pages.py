"""The self-contained HTML pages inside the report."""

import base64
import csv
import html
import io
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import yaml
from PIL import Image

from gwbdist.paper.report.captions import Caption
from gwbdist.paper.report.markup import Grid, Heading, as_html
from gwbdist.paper.report.verdicts import Audit, counts, ledger
from gwbdist.paths import PACKAGE

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; margin: 1.5em; color: #222; }
p { max-width: 50em; } img { max-width: 100%; max-height: 70vh; }
table { border-collapse: collapse; font-size: 13px; }
th, td { border-bottom: 1px solid #ddd; padding: .3em .6em; text-align: left; vertical-align: top; }
td:nth-child(3), td:nth-child(4) { min-width: 6em; }
summary { cursor: pointer; font-weight: 600; margin: .6em 0; } details { overflow-x: auto; }
pre { background: #f6f6f6; padding: 1em; font-size: 12px; }
"""


def _page(title: str, body: str) -> str:
    head = f'<meta charset="utf-8"><title>{html.escape(title)}</title><style>{_STYLE}</style>'
    body = as_html([Heading(1, title)]) + body
    return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>\n{body}</body></html>\n'


def _folded(title: str, body: str) -> str:
    return f"<details><summary>{html.escape(title)}</summary>{body}</details>\n"


def _verbatim(text: str) -> str:
    return f"<pre>{html.escape(text)}</pre>"


def small_png(image: str | Path) -> bytes:
    """A figure in 64 colours, which look the same and take a third of the space."""
    data = io.BytesIO()
    with Image.open(image) as picture:
        picture.convert("RGB").quantize(64, Image.Quantize.FASTOCTREE).save(data, "png", optimize=True)
    return data.getvalue()


def figure_page(caption: Caption, image: str, table: str, sources: Iterable[str], parameters: Mapping[str, Any]) -> str:
    """A figure with its caption, its parameters, the code that computes and draws it, and its table."""
    picture = base64.b64encode(Path(image).read_bytes()).decode()
    body = f'<img alt="{html.escape(caption.title)}" src="data:image/png;base64,{picture}">{as_html([caption.text])}'
    body += _folded("Parameters", _verbatim(yaml.safe_dump(dict(parameters), sort_keys=False, allow_unicode=True)))
    for source in map(Path, sources):
        name = source.resolve().relative_to(PACKAGE.parent).as_posix()
        body += _folded(f"Code: {name}", _verbatim(source.read_text(encoding="utf-8")))
    with open(table, newline="", encoding="utf-8") as stream:
        header, *rows = csv.reader(stream)
    return _page(caption.title, body + _folded(f"Table: {table}", as_html([Grid(header, rows)])))


def ledger_page(audit: Audit) -> str:
    return _page("The ledger", as_html([counts(audit), *ledger(audit)]))


def provenance_page(provenance: Mapping[str, Any]) -> str:
    inputs = [(entry["file"], entry["sha256"], entry["origin"]) for entry in provenance["inputs"]]
    blocks = [
        Grid(("Commit", "Python"), [(provenance["commit"], provenance["python"])]),
        Heading(2, "Inputs"),
        Grid(("File", "SHA-256", "Origin"), inputs),
        Heading(2, "Packages"),
        Grid(("Package", "Version"), provenance["packages"].items()),
    ]
    return _page("Provenance", as_html(blocks))  # type: ignore[arg-type]

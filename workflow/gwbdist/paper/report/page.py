"""The report: one HTML file that holds its pictures, tables, style and script."""

import base64
import hashlib
import io
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from PIL import Image

from gwbdist.arrays import Table
from gwbdist.paper.audit import ledger, record
from gwbdist.paper.audit.claims import TOPICS
from gwbdist.paper.audit.notes import derivations, notes, sources, symbols
from gwbdist.paper.audit.plots import findings
from gwbdist.paper.audit.plots.captions import PICTURES
from gwbdist.paper.report import assumed, typeset, verdicts
from gwbdist.paper.report.captions import CAPTIONS, CORRECTED
from gwbdist.paper.report.chart import chart
from gwbdist.paper.report.excerpt import definition, excerpts
from gwbdist.paper.report.markup import number
from gwbdist.paper.report.pages import small_png
from gwbdist.plots import style

_TEMPLATES = Path(__file__).with_name("templates")
Study = tuple[Table, Mapping[str, Any]]


class Shown(NamedTuple):
    """The files of a figure."""

    image: str
    table: str


def _address(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def _image(path: str | Path) -> dict[str, Any]:
    data = small_png(path)
    width, height = Image.open(io.BytesIO(data)).size
    return {"address": _address("image/png", data), "width": width, "height": height}


def _pictures(study: Study) -> dict[str, dict[str, Any]]:
    with TemporaryDirectory() as folder:
        for name in findings.PANELS:
            style.save(findings.draw_one(name, *study), [Path(folder, f"{name}.png")])
        return {name: _image(Path(folder, f"{name}.png")) for name in findings.PANELS}


def _download(path: str) -> str:
    return _address("text/csv", Path(path).read_bytes())


def report_page(
    audit: record.Audit,
    figures: Mapping[str, Shown],
    corrected: Mapping[str, Shown],
    pictures: Study,
    explorer: Study,
    provenance: Mapping[str, Any],
    ledger_table: str,
    sensitivity: Study | None = None,
) -> str:
    """`corrected` holds the figures of that scenario; one is shown only if its table differs from the paper's."""
    audit = record.upgraded(audit)
    tables = {name: _download(files.table) for name, files in figures.items()}
    changed = {name: table for name, files in corrected.items() if (table := _download(files.table)) != tables[name]}
    images = _pictures(pictures) | {name: _image(files.image) for name, files in figures.items()}
    images |= {f"{name}_corrected": _image(corrected[name].image) for name in changed}
    script = (_TEMPLATES / "report.js").read_text(encoding="utf-8")
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters |= {
        "prose": typeset.prose,
        "formula": typeset.formula,
        "step": typeset.step,
        "number": number,
        "ours": verdicts.ours,
        "papers": verdicts.papers,
        "excerpts": excerpts,
        "definition": definition,
        "criterion": verdicts.criterion,
        "control_outcome": verdicts.control_outcome,
        "change_words": verdicts.change_words,
        "verdict_words": verdicts.verdict_words,
        "standing": record.standing,
    }
    environment.globals |= {
        "audit": audit,
        "ledger": ledger,
        "claims": {row["id"]: row for row in audit["claims"]},
        "slips": {slip["id"]: slip for slip in audit["slips"]},
        "record": record,
        "notes": notes(),
        "sources": sources(),
        "derivations": derivations(),
        "images": images,
        "captions": CAPTIONS | PICTURES,
        "consequences": verdicts.CHANGES,
    }
    return environment.get_template("report.html").render(
        bottom_line=verdicts.bottom_line(audit),
        subject=verdicts.SUBJECT,
        version=verdicts.VERSION,
        counting=verdicts.counting(audit),
        symbols=symbols(),
        choices=assumed.choices(),
        sensitivity=sensitivity and (assumed.outcome(*sensitivity), assumed.variants(sensitivity[0])),
        physics=sorted({name for source in sources().values() for name in source.physics}),
        other_misses=record.other_misses(audit),
        topics=TOPICS,
        rules=verdicts.RULES,
        claims_of={name: [claim for claim, note in notes().items() if note.figure == name] for name in images},
        tables=tables,
        corrected_tables=changed,
        corrected_captions=CORRECTED,
        ledger_table=_download(ledger_table),
        chart=chart(*explorer),
        provenance=provenance,
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )

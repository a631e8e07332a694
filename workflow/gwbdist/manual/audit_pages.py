"""The pages of docs/ that are made from results."""

from collections.abc import Mapping
from typing import Any

from gwbdist.arrays import Table
from gwbdist.paper.audit.notes import symbols
from gwbdist.paper.audit.record import tally, upgraded
from gwbdist.paper.report import assumed
from gwbdist.paper.report.captions import CAPTIONS
from gwbdist.paper.report.markup import Grid, Heading, Ranked, as_markdown
from gwbdist.paper.report.verdicts import Audit, ledger, overview

GENERATED = "<!-- Made by `./reproduce docs`; edits here are lost. -->\n"


def _picture(name: str) -> str:
    return f"![{CAPTIONS[name].title}](gallery/{name}.png)\n\n{as_markdown([CAPTIONS[name].text])}"


def audit_page(audit: Audit, corrections: Table, sensitivity: Table, search: Mapping[str, Any]) -> str:
    blocks = overview(audit)
    return GENERATED + "\n".join(
        [
            as_markdown(blocks[:3]),
            "![A picture for each finding](gallery/findings.png)\n",
            "`./reproduce report` adds each claim's formulas and code, and a derivation of each error.\n",
            as_markdown(blocks[3:]),
            as_markdown([Heading(2, "Symbols and terms"), Grid(("Term", "Meaning"), symbols())]),
            as_markdown([Heading(2, "How far from Gaussian?")]),
            _picture("gaussianity_map"),
            as_markdown([Heading(2, "The corrections"), assumed.variants(corrections)]),
            _picture("corrections"),
            as_markdown(
                [
                    Heading(2, "Our assumptions"),
                    assumed.choices(),
                    assumed.outcome(sensitivity, search),
                    assumed.variants(sensitivity),
                ]
            ),
            _picture("sensitivity"),
            as_markdown(ledger(audit, brief=True)),
        ]
    )


def gallery_page() -> str:
    """The paper's ten figures."""
    parts = [f"## {caption.title}\n\n{_picture(name)}" for name, caption in CAPTIONS.items() if name.startswith("fig")]
    return GENERATED + "\n".join(["# Gallery\n\n`./reproduce` writes these to `figures/`, as PDF and PNG.\n", *parts])


def headline(audit: Audit) -> str:
    """The README's summary: the counts, and the titles of the findings that rest on no doubtful reading."""
    audit = upgraded(audit)
    subject = (
        "The paper predicts how the amplitudes of a background's Fourier modes are distributed, before and after "
        "bright mergers are subtracted."
    )
    titles = [("", f"{finding['title']}.") for finding in audit["findings"] if not finding["conditional"]]
    others = len(audit["findings"]) - len(titles)
    rest = [f"Another {others} findings apply only on one reading of the text."] if others else []
    return as_markdown([" ".join([subject, *tally(audit), "We find:"]), Ranked(titles), *rest])

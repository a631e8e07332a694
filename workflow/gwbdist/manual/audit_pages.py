"""The pages of docs/ that are made from results."""

import math
from collections.abc import Mapping
from typing import Any

from gwbdist.arrays import Table
from gwbdist.paper.audit.record import upgraded
from gwbdist.paper.report.captions import CAPTIONS
from gwbdist.paper.report.markup import Grid, Heading, as_markdown, number
from gwbdist.paper.report.verdicts import Audit, lead, ledger, overview

GENERATED = "<!-- Made by `./reproduce docs`; edits here are lost. -->\n"


def _picture(name: str) -> str:
    return f"![{CAPTIONS[name].title}](gallery/{name}.png)\n\n{as_markdown([CAPTIONS[name].text])}"


def _variants(table: Table) -> Grid:
    def cell(column: str, value: Any) -> str:
        if column == "variant":
            return str(value)
        return f"{value:z.2f}" if "[%]" in column and math.isfinite(value) else number(value, 3)

    rows = zip(*([cell(column, value) for value in values] for column, values in table.items()), strict=True)
    return Grid([column.removesuffix(" [1]") for column in table], rows)


def audit_page(audit: Audit, corrections: Table, sensitivity: Table, search: Mapping[str, Any]) -> str:
    outcome = "That is within the ledger's tolerance" if search["explained"] else "None of them explains the paper's"
    found = (
        f"The paper's N0 is {number(search['paper_total_sources'])}. The nearest that these variations come is "
        f"{number(search['nearest_total_sources'], 3)} ({search['nearest_variant']}). {outcome}."
    )
    blocks = overview(audit)
    return GENERATED + "\n".join(
        [
            as_markdown(blocks[:3]),
            "![A picture for each finding](gallery/findings.png)\n",
            "`./reproduce report` adds each claim's formulas and code, and a derivation of each error.\n",
            as_markdown(blocks[3:]),
            _picture("gaussianity_map"),
            as_markdown([Heading(2, "The corrections"), _variants(corrections)]),
            _picture("corrections"),
            as_markdown([Heading(2, "Our assumptions"), found, _variants(sensitivity)]),
            _picture("sensitivity"),
            as_markdown(ledger(audit, brief=True)),
        ]
    )


def gallery_page() -> str:
    """The paper's ten figures."""
    parts = [f"## {caption.title}\n\n{_picture(name)}" for name, caption in CAPTIONS.items() if name.startswith("fig")]
    return GENERATED + "\n".join(["# Gallery\n\n`./reproduce` writes these to `figures/`, as PDF and PNG.\n", *parts])


def headline(audit: Audit) -> str:
    """The README's summary."""
    return as_markdown(lead(upgraded(audit)))

"""Our assumptions and what they change, for the report and for the manual."""

import math
from collections.abc import Mapping
from typing import Any

from gwbdist.arrays import Table
from gwbdist.paper.audit.notes import assumptions
from gwbdist.paper.audit.plots.captions import variant_words
from gwbdist.paper.report.markup import Grid, number

_HEADINGS = {
    "variant": "Variant",
    "N0 [1]": "N0",
    "Omega_gw at 25 Hz [1]": "Ω_gw at 25 Hz",
    "tail coefficient K [Hz^-3/2]": "Coefficient of h⁻⁴, in Hz^-3/2",
    "lensing shift [%]": "Shift by lensing, in %",
    "residual power [%]": "Power left after subtraction, in %",
}


def choices() -> Grid:
    """The list of our assumptions."""
    return Grid(
        ("Our choice", "Config key", "Why"), [(what, key and f"`{key}`", why) for what, key, why in assumptions()]
    )


def variants(table: Table) -> Grid:
    """A table of the study `corrections` or `sensitivity`."""

    def cell(column: str, value: Any) -> str:
        if column == "variant":
            return variant_words(str(value))
        return f"{value:z.2f}" if "[%]" in column and math.isfinite(value) else number(value, 3)

    rows = zip(*([cell(column, value) for value in values] for column, values in table.items()), strict=True)
    return Grid([_HEADINGS.get(column, column) for column in table], list(rows))


def outcome(table: Table, search: Mapping[str, Any]) -> str:
    """What the study `sensitivity` shows about N0."""
    totals, printed = table["N0 [1]"], search["paper_total_sources"]
    return (
        "All the numbers in this table are ours. The last three columns are at 50 Hz, for one year, and the shift is "
        f"that of the rms. Of these {len(totals)} values of N0, {sum(totals > printed)} lie above the paper's "
        f"{number(printed)}, the nearest by a factor of {search['nearest_total_sources'] / printed:.1f}. That is no "
        "fault of the paper's number: counted by the retarded time, ours are about a tenth as large."
    )

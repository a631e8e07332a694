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
        f"that of the rms. N0 counts the binaries formed by today, and {sum(totals > printed)} of these {len(totals)} "
        f"values lie above the paper's {number(printed)}. The nearest is "
        f"{search['nearest_total_sources'] / printed:.1f} times that ({variant_words(search['nearest_variant'])}), so "
        f"the assumptions {'can' if search['explained'] else 'do not'} explain the gap. The ledger's row on N0 counts "
        "by the retarded time as well."
    )

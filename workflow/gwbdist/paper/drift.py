"""A small sample of every result, and its comparison with a committed reference."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from gwbdist.arrays import Table
from gwbdist.errors import InputError
from gwbdist.inputs.storage import read_json
from gwbdist.paper.audit.ledger import NOISE, is_pure_number

#: Another machine or version changes the numbers by rounding only, and this is far below the grids' own error.
TOLERANCE = 1e-4
#: Where in each column a value is kept, as a share of its length.
_PLACES = (0.1, 0.5, 0.9)
_MOST_LINES = 30


def _digits(value: float | None) -> float | None:
    return None if value is None else float(f"{value:.7g}")


def sample(audit: Mapping[str, Any], tables: Mapping[str, Table]) -> dict[str, Any]:
    """By name: each claim's verdict and value, and three values of each column of numbers."""
    found: dict[str, Any] = {}
    for claim in audit["claims"]:
        found[f"audit: {claim['id']}: verdict"] = claim["verdict"]
        found[f"audit: {claim['id']}"] = _digits(claim["value"])
    for name, table in tables.items():
        for column, cells in table.items():
            if cells.dtype.kind in "fiu" and (values := cells[np.isfinite(cells)]).size:
                found |= {
                    f"{name}: {column} at {place:.0%}": _digits(values[int(place * values.size)]) for place in _PLACES
                }
    pure = [f"audit: {claim['id']}" for claim in audit["claims"] if is_pure_number(claim)]
    return {"numbers": found, "may_vanish": pure + [name for name in found if "[%]" in name or "departure" in name]}


def drifted(fresh: Mapping[str, Any], reference: Mapping[str, Any]) -> Iterator[str]:
    """A line for each number that has moved, appeared or gone."""
    now, then = fresh["numbers"], reference["numbers"]
    for name in then | now:
        new, old = now.get(name, "nothing"), then.get(name, "nothing")
        if isinstance(new, int | float) and isinstance(old, int | float):
            floor = NOISE if name in fresh["may_vanish"] else 0.0
            if not math.isclose(new, old, rel_tol=TOLERANCE, abs_tol=floor):
                yield f"{name}: {new:.7g}, against {old:.7g} in the reference"
        elif new != old:
            yield f"{name}: {new}, against {old} in the reference"


def _listed(heading: str, lines: list[str]) -> str:
    more = [f"and {len(lines) - _MOST_LINES} more"] if len(lines) > _MOST_LINES else []
    return "\n  ".join([heading, *lines[:_MOST_LINES], *more])


def _unrevised(fresh: Mapping[str, Any]) -> dict[str, Any]:
    """The sample that our code gives with the bundled events."""
    from gwbdist.paper.revisions import from_bundled_events

    audit, tables = from_bundled_events()
    kept = {name: value for name, value in fresh["numbers"].items() if name.partition(":")[0] not in tables}
    return {**fresh, "numbers": kept | sample(audit, tables)["numbers"]}


def verify(fresh_path: str, reference_path: str, revised: Sequence[str] = ()) -> str:
    """A line that says that all is well, or else an `InputError` that names what drifted.

    `revised` names the events that GWOSC has changed. What they move is no drift, and fails only as a new verdict.
    """
    fresh, reference = read_json(fresh_path), read_json(reference_path)
    if not isinstance(reference.get("numbers"), dict):
        raise InputError(f"{reference_path}: holds no `numbers`. A reference is a copy of {fresh_path}")
    if not (moved := list(drifted(fresh, reference))):
        return f"All {len(fresh['numbers'])} numbers agree with the reference to {TOLERANCE:g}."
    upstream = f"GWOSC has revised {', '.join(revised)}"
    if lines := list(drifted(_unrevised(fresh), reference)) if revised else moved:
        advice = f"If the change is meant, copy {fresh_path} to {reference_path}"
        if revised:
            advice = f"{upstream}, but these drift with the bundled events too. Renew a reference from those only"
        raise InputError(_listed(f"{len(lines)} numbers drifted by more than {TOLERANCE:g}:", lines) + f"\n{advice}")
    ours = "With the bundled events, all numbers agree with the reference, so leave that as it is."
    if verdicts := [line for line in moved if ": verdict: " in line]:
        raise InputError(_listed(f"{upstream}, which changes {len(verdicts)} of the verdicts:", verdicts) + f"\n{ours}")
    return _listed(f"{upstream}, which moves {len(moved)} numbers and no verdict:", moved) + f"\n{ours}"

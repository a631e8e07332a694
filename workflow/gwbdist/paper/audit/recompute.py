"""One claim, computed anew without the workflow or its stored results."""

from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from textwrap import fill
from typing import Any

from gwbdist.background import Background
from gwbdist.config.fields import suggest
from gwbdist.config.scenario import preset
from gwbdist.errors import InputError
from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.catalog.fit import snr_fit
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.inputs.storage import plain, read_json
from gwbdist.paper.audit.evidence import Evidence
from gwbdist.paper.audit.ledger import Claim
from gwbdist.paper.audit.notes import annotated, notes


def _evidence(like: str | None) -> Evidence:
    if like is None:
        return Evidence(Background(preset("paper")), Background(preset("toy")), snr_fit(read_events(BUNDLED_EVENTS)))
    scenarios = read_json(like).get("scenarios")
    if not scenarios:
        raise InputError(f"{like}: records no scenarios. Run the target `audit` to make a results/audit.json that does")
    paper, toy = (Background(preset("paper").updated(scenarios[name])) for name in ("paper", "toy"))
    return Evidence(paper, toy, read_json(Path(like).with_name("snr_fit.json")))


def recompute(name: str, like: str | None = None) -> dict[str, Any]:
    """The row of the claim with this id: for the paper's own inputs, or for those of the stored audit `like`."""
    if name not in notes():
        raise InputError(f"unknown claim {name!r}; {suggest(name, notes())}")
    for found in import_module(f"gwbdist.paper.audit.claims.{notes()[name].topic}").claims(_evidence(like)):
        if isinstance(found, Claim) and found.id == name:
            return plain(annotated(found.row()))
    raise InputError(f"{name}: these scenarios have no sources to test it on")


def described(row: Mapping[str, Any]) -> str:
    """A row for the terminal, a field to a line."""
    cells = {key: f"{value:.7g}" if isinstance(value, float) else value for key, value in row.items()}
    lines = [f"{key:<17}{cell}" for key, cell in cells.items() if cell not in (None, "")]
    return "\n".join(fill(line, 110, subsequent_indent=" " * 17, break_on_hyphens=False) for line in lines)

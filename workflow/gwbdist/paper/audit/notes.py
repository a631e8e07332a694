"""What goes with a claim beside its row: its topic, its figure, its formulas, and the derivation of an error."""

from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from gwbdist.paper.figures import FIGURES


class Note(NamedTuple):
    """`figure` names one of the ten figures, a study of the audit or the picture of a finding."""

    topic: str
    figure: str
    formulas: list[str]


def _read(name: str) -> Any:
    return yaml.safe_load(Path(__file__).with_name(name).read_text(encoding="utf-8"))


@cache
def notes() -> dict[str, Note]:
    """By the claim's id."""
    full_name = {name.partition("_")[0]: name for name in FIGURES}
    return {
        name: Note(topic, full_name.get(figure, figure), latex.split(r" \\ "))
        for topic, claims in _read("notes.yaml").items()
        for name, (figure, latex) in claims.items()
    }


@cache
def derivations() -> dict[str, list[str]]:
    """The steps, by the id of a claim or a slip."""
    return _read("derivations.yaml")

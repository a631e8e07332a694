"""What goes with a claim beside its values: what the paper says and where, its formulas, and our assumptions."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from gwbdist.paper.audit.ledger import BY_CONSTRUCTION, INDEPENDENT, NOT_CHECKABLE
from gwbdist.paper.audit.record import BUILT_IN
from gwbdist.paper.figures import FIGURES


class Note(NamedTuple):
    """`figure` names one of the ten figures, a study of the audit or the picture of a finding."""

    topic: str
    figure: str
    formulas: list[str]


class Source(NamedTuple):
    """What a row tests, and how. The head of notes.yaml explains the fields, none of which has a default."""

    title: str
    place: str
    says: str
    target: str
    evidence: str
    claim: str
    physics: list[str]


def _read(name: str) -> Any:
    return yaml.load(
        Path(__file__).with_name(name).read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    )


@cache
def _entries() -> dict[str, dict[str, Any]]:
    return {
        name: entry | {"topic": topic} for topic, rows in _read("notes.yaml").items() for name, entry in rows.items()
    }


@cache
def notes() -> dict[str, Note]:
    """By the row's id."""
    full_name = {name.partition("_")[0]: name for name in FIGURES}
    return {
        name: Note(entry["topic"], full_name.get(entry["figure"], entry["figure"]), entry["formulas"].split(r" \\ "))
        for name, entry in _entries().items()
    }


@cache
def sources() -> dict[str, Source]:
    """By the row's id."""
    return {name: Source(*(entry[key] for key in Source._fields)) for name, entry in _entries().items()}


def annotated(row: Mapping[str, Any]) -> dict[str, Any]:
    """A row with its entry in notes.yaml. `paper_value` is then kept only if the paper prints it."""
    if (source := sources().get(row["id"])) is None:
        return dict(row)
    test = BY_CONSTRUCTION if source.evidence in BUILT_IN else INDEPENDENT
    return {
        **row,
        "paper_value": row["paper_value"] if source.target == "printed" else None,
        "test": "" if row["verdict"] == NOT_CHECKABLE else test,
        "title": source.title,
        "place": source.place,
        "paper_says": source.says,
        "evidence": source.evidence,
        "claim": source.claim,
    }


@cache
def derivations() -> dict[str, list[str]]:
    """The steps, by the id of a claim or a slip."""
    return _read("derivations.yaml")


@cache
def assumptions() -> list[list[str]]:
    """Each choice that we made where the paper leaves one open: the choice, its config key if any, and the reason."""
    return _read("assumptions.yaml")


@cache
def symbols() -> list[list[str]]:
    """Each symbol or term that the audit uses, and its meaning."""
    return _read("symbols.yaml")

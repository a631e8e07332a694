"""The stored audit: opening an older one, and counting its verdicts. Standard library only."""

from collections.abc import Iterable, Mapping
from typing import Any

from gwbdist.paper.audit.ledger import CONSEQUENCES, INDEPENDENT, OBSERVATION, PAPER, VERDICTS, WORDING

Audit = Mapping[str, Any]
HOLDS = "holds"

#: What version 0.1.0 did not record.
_UNSAID: dict[str, dict[str, Any]] = {
    "claims": dict.fromkeys(["basis", "consequence", "effect", "test", "conditions", "control", "control_result"], "")
    | {"origin": PAPER, "control_value": None, "code": ""},
    "conclusions": dict.fromkeys(["conditions", "limits", "control", "control_result"], ""),
    "slips": {"id": "", "consequence": WORDING},
}


def headline_counts(claims: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """The verdicts on the paper's own claims, how many of them were tested independently, and our observations."""
    rows = list(claims)
    papers = [row for row in rows if row.get("origin") != OBSERVATION]
    return {
        "claims": len(papers),
        "verdicts": {verdict: sum(row["verdict"] == verdict for row in papers) for verdict in VERDICTS},
        "independent": sum(row.get("test") == INDEPENDENT for row in papers),
        "observations": len(rows) - len(papers),
    }


def upgraded(audit: Audit) -> dict[str, Any]:
    """An audit of any version, with today's fields. What it holds is kept; what it lacks is left empty."""
    filled = {name: [blank | row for row in audit[name]] for name, blank in _UNSAID.items()}
    return {"headline": headline_counts(filled["claims"]), "findings": [], **audit, **filled}


def is_graded(audit: Audit) -> bool:
    """Whether the rows say what kind of test they are, which those of version 0.1.0 do not."""
    return any(row.get("test") for row in audit["claims"])


def other_misses(audit: Audit) -> list[Mapping[str, Any]]:
    """The misses that no finding covers, the gravest first."""
    told = {name for finding in audit["findings"] for name in finding["claims"]}
    rows = [row for row in audit["claims"] if row["cause"] and row["id"] not in told]
    return sorted(rows, key=lambda row: (*CONSEQUENCES, "").index(row["consequence"]))


def tally(audit: Audit) -> list[str]:
    """The verdicts on the abstract's conclusions and on the paper's claims, in a sentence each."""
    total, held = len(audit["conclusions"]), sum(row["verdict"] == HOLDS for row in audit["conclusions"])
    head = audit["headline"]
    same, changed, differ, unknown = (head["verdicts"][verdict] for verdict in VERDICTS)
    abstract = f"{'All' if held == total else f'{held} of the'} {total} conclusions of the abstract hold"
    verdicts = f"{same} are reproduced, {changed} with a stated change, {differ} differ and {unknown} cannot be checked"
    if not is_graded(audit):
        return [f"{abstract}, by an older gwbdist's tests.", f"Of {head['claims']} claims, {verdicts}."]
    return [
        f"{abstract}, under stated conditions.",
        f"Of the paper's {head['claims']} claims, {verdicts}; {head['independent']} were tested independently.",
    ]

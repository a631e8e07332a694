"""The stored audit: opening an older one, and counting its verdicts. Standard library only."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from gwbdist.paper.audit.ledger import (
    CONSEQUENCES,
    DIFFERS,
    INDEPENDENT,
    NOT_CHECKABLE,
    OBSERVATION,
    PAPER,
    REPRODUCED,
    VERDICTS,
    WITH_CHANGE,
    WORDING,
)

Audit = Mapping[str, Any]
#: The verdicts on a conclusion. It is only consistent with a test that could refute it, but cannot establish it.
HOLDS, CONSISTENT, FAILS = "holds", "consistent", "does not hold"
#: Where a row's value comes from.
EVIDENCE = {
    "algebra": "we evaluate the paper's own equations",
    "model": "we compute it in our implementation of the paper's model",
    "simulation": "we measure it on simulated signals, which do not use the formula under test",
    "data": "we compute it from the public list of events",
    "built in": "our code shares the law with the paper, so it could hardly differ",
    "selected": "we tried several methods, and kept the one that matches",
    "none": "we have nothing to test it with",
}
#: The kinds of evidence whose agreement is no check.
BUILT_IN = ("built in", "selected")
#: What a row counts as. Each claim of the paper is counted by one row, and may have further rows.
COUNTED, FURTHER, OURS = ROLES = ("claim", "further row", "observation")

#: What earlier versions did not record.
_UNSAID: dict[str, dict[str, Any]] = {
    "claims": dict.fromkeys(["basis", "consequence", "effect", "test", "conditions", "control", "control_result"], "")
    | dict.fromkeys(["code", "reading", "title", "place", "paper_says", "evidence", "claim", "role"], "")
    | dict.fromkeys(["control_value", "lowest", "highest"])
    | {"origin": PAPER},
    "conclusions": dict.fromkeys(["conditions", "limits", "control", "control_result"], ""),
    "findings": {"conditional": False},
    "slips": {"id": "", "consequence": WORDING, "factor": None},
}


def _by_claim(rows: Iterable[Mapping[str, Any]]) -> list[list[Mapping[str, Any]]]:
    """The rows of each of the paper's claims, beginning with the least favourable, which gives it its verdict."""
    claims: dict[str, list[Mapping[str, Any]]] = {}
    for row in rows:
        if row.get("origin") != OBSERVATION:
            claims.setdefault(row.get("claim") or row["id"], []).append(row)
    order = (DIFFERS, WITH_CHANGE, REPRODUCED, NOT_CHECKABLE)
    return [sorted(group, key=lambda row: order.index(row["verdict"])) for group in claims.values()]


def with_roles(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The rows, each with what it counts as."""
    roles = {row["id"]: FURTHER if k else COUNTED for group in _by_claim(rows) for k, row in enumerate(group)}
    return [row | {"role": roles.get(row["id"], OURS)} for row in rows]


def headline_counts(claims: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """The paper's claims by verdict and by the strength of their tests, and the rows that are not counted."""
    rows = list(claims)
    groups = _by_claim(rows)
    tests = [{row.get("test") for row in group} - {"", None} for group in groups]
    papers = sum(map(len, groups))
    return {
        "claims": len(groups),
        "verdicts": {verdict: sum(group[0]["verdict"] == verdict for group in groups) for verdict in VERDICTS},
        "independent": sum(INDEPENDENT in kinds for kinds in tests),
        "by_construction": sum(bool(kinds) and INDEPENDENT not in kinds for kinds in tests),
        "controlled": sum(any(row.get("control_result") == "fails" for row in group) for group in groups),
        "further_rows": papers - len(groups),
        "observations": len(rows) - papers,
    }


def upgraded(audit: Audit) -> dict[str, Any]:
    """An audit of any version, with today's fields. What it holds is kept; what it lacks is left empty."""
    filled = {name: [blank | row for row in audit.get(name, [])] for name, blank in _UNSAID.items()}
    filled["claims"] = with_roles([{"target": row["paper_value"]} | row for row in filled["claims"]])
    return {"headline": headline_counts(filled["claims"]), **audit, **filled}


def is_graded(audit: Audit) -> bool:
    """Whether the rows say what kind of test they are, which those of version 0.1.0 do not."""
    return any(row.get("test") for row in audit["claims"])


def is_sourced(audit: Audit) -> bool:
    """Whether the rows say which numbers the paper prints and which rows are one claim. Older audits do not."""
    return any(row.get("claim") for row in audit["claims"])


def standing(conclusion: Mapping[str, Any]) -> str:
    """A conclusion's verdict, in words that can stand alone."""
    if conclusion["verdict"] == HOLDS and conclusion["limits"]:
        return "holds on our reading"
    return "consistent, not established" if conclusion["verdict"] == CONSISTENT else conclusion["verdict"]


def other_misses(audit: Audit) -> list[Mapping[str, Any]]:
    """The misses that no finding covers: the gravest first, and among equals the farthest from its target."""
    told = {name for finding in audit["findings"] for name in finding["claims"]}
    rows = [row for row in audit["claims"] if row["cause"] and row["id"] not in told]

    def gap(row: Mapping[str, Any]) -> float:
        value, target = row["value"], row.get("target")
        return abs(math.log(abs(value / target))) if value and target else 0.0

    return sorted(rows, key=lambda row: ((*CONSEQUENCES, "").index(row["consequence"]), -gap(row)))


def _listed(counts: Iterable[tuple[int, str, str]]) -> str:
    """Each count that is not zero, with its words in the singular or the plural."""
    *parts, last = [f"{count} {one if count == 1 else many}" for count, one, many in counts if count] or [
        "none is listed"
    ]
    return f"{', '.join(parts)}{',' * (len(parts) > 1)} and {last}" if parts else last


def tally(audit: Audit) -> list[str]:
    """The verdicts on the abstract's conclusions and on the paper's claims, in a sentence each."""
    head, total = audit["headline"], len(audit["conclusions"])
    same, changed, differ, unknown = (head["verdicts"][verdict] for verdict in VERDICTS)
    verdicts = f"{same} are reproduced, {changed} with a stated change, {differ} differ and {unknown} cannot be checked"
    if not is_sourced(audit):
        held = sum(row["verdict"] == HOLDS for row in audit["conclusions"])
        abstract = f"{held} of the {total} conclusions of the abstract hold, by an older gwbdist's tests."
        return [abstract, f"Of {head['claims']} claims, {verdicts}."]
    found = [standing(row) for row in audit["conclusions"]]
    words = (
        (FAILS, "does not hold", "do not hold"),
        (HOLDS, "holds", "hold"),
        ("holds on our reading", "holds on our reading of the text", "hold on our reading of the text"),
        (
            "consistent, not established",
            "passes a test that cannot establish it",
            "pass tests that cannot establish them",
        ),
        (NOT_CHECKABLE, "cannot be checked", "cannot be checked"),
    )
    abstract = _listed((found.count(name), one, many) for name, one, many in words)
    return [
        f"Of the {total} conclusions of the abstract, {abstract}.",
        f"Of {head['claims']} claims in the paper, {same} are reproduced, {changed} more are reproduced after a stated "
        f"change, {differ} differ, and {unknown} cannot be checked.",
    ]

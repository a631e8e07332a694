"""Claims, the tests that they must pass, and the verdicts that follow from their values."""

import inspect
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

REPRODUCED, WITH_CHANGE, DIFFERS, NOT_CHECKABLE = VERDICTS = (
    "reproduced",
    "reproduced with a stated change",
    "differs",
    "not checkable",
)
#: Why a claim may fail: the paper is at fault, or it leaves out something that the number depends on.
MISTAKE, UNSTATED = "does not follow from the paper's own equations", "the paper does not say enough"
OUT_OF_RANGE = "an approximation is used outside its range"
#: What stands behind a changed value: we derived it, the paper itself supports it, or it merely fits.
CORRECTION, READING, GUESS = BASES = ("correction", "reading", "guess")
#: What a miss does, the gravest first. It contradicts one of the abstract's conclusions, or limits one; it contradicts
#: a statement in the body; it changes a figure or number; or it changes nothing but words.
CONCLUSION, LIMIT, STATEMENT, NUMBER, WORDING = CONSEQUENCES = (
    "conclusion",
    "limit",
    "statement",
    "figure or number",
    "wording",
)
#: Whose statement a row tests. A reading that the paper does not confirm makes the row an observation of ours.
PAPER, OBSERVATION = "paper", "observation"
#: Whether the row could have come out otherwise, or its agreement is built in or was selected.
INDEPENDENT, BY_CONSTRUCTION = "independent", "by construction"
#: A pure number that should vanish is partly rounding noise below this, and differs between machines.
NOISE = 1e-6


class Tolerance(NamedTuple):
    """How a value is compared with the paper's, and why that is fair."""

    kind: str
    size: float
    reason: str

    def admits(self, value: float, paper: float) -> bool:
        match self.kind:
            case "at most":
                return value <= paper
            case "at least":
                return value >= paper
            case "factor":
                return paper / self.size <= value <= paper * self.size
        return abs(value - paper) <= self.size * (abs(paper) if self.kind == "relative" else 1.0)

    def __str__(self) -> str:
        words = {
            "relative": f"within {100 * self.size:.3g}%",
            "absolute": f"within {self.size:.2g}" if self.size else "equal",
            "factor": f"within a factor of {self.size:.2g}",
        }
        return words.get(self.kind, self.kind)


def relative(size: float, reason: str) -> Tolerance:
    return Tolerance("relative", size, reason)


def absolute(size: float, reason: str) -> Tolerance:
    return Tolerance("absolute", size, reason)


def at_most(reason: str) -> Tolerance:
    return Tolerance("at most", 0.0, reason)


def at_least(reason: str) -> Tolerance:
    return Tolerance("at least", 0.0, reason)


MODEL = relative(
    0.1, "It depends on cosmological parameters and a numerical integration that the paper does not detail."
)
ORDER = Tolerance("factor", math.sqrt(10), "The paper gives an order of magnitude.")
NUMERICAL = relative(2e-3, "An identity, which should hold to the accuracy of the grids.")
SLOPE = absolute(0.01, "An exact exponent, measured between two points.")
BY_EYE = "On an axis that spans many decades, a tenth is the least that shows."
TWO_DIGITS = relative(0.025, "Two digits are printed.")
NO_TEST = Tolerance("none", 0.0, "Nothing here can test it.")


class Change(NamedTuple):
    """One departure from the paper as printed, and the value that results.

    `amends` says that it rewrites the very equation under test, so that nothing printed is reproduced by it.
    """

    what: str
    value: float
    basis: str | None = None
    amends: bool = False


class Control(NamedTuple):
    """A case in which the claim is false, put to the same test. `expected` replaces the paper's value."""

    what: str
    value: float
    expected: float | None = None


def _caller() -> str:
    """The file and line of the module in `claims` that is making a claim."""
    frame = inspect.currentframe()
    while frame and not frame.f_globals.get("__name__", "").startswith("gwbdist.paper.audit.claims."):
        frame = frame.f_back
    return f"workflow/{frame.f_globals['__name__'].replace('.', '/')}.py:{frame.f_lineno}" if frame else ""


@dataclass(frozen=True)
class Claim:
    """`method` says how `value` was found, and `conditions` for what case.

    `paper_value` is the target of the test; notes.yaml says whether the paper prints it, and what kind of `test` it is.
    Where a statement covers several `cases`, they are all given, and `value` is the one that decides the verdict.
    `reading` names our choice where the text allows several, with the result under the other.
    `remark`, `cause`, `consequence` and `effect`, its size in words, count only if the value misses the paper's.
    """

    id: str
    where: str
    statement: str
    paper_value: float
    value: float
    tolerance: Tolerance
    method: str
    change: Change | None = None
    remark: str = ""
    cause: str = UNSTATED
    consequence: str = NUMBER
    effect: str = ""
    origin: str = PAPER
    test: str | None = None
    conditions: str = ""
    control: Control | None = None
    code: str = field(default_factory=_caller, compare=False)
    cases: Iterable[float] = ()
    reading: str = ""

    @property
    def verdict(self) -> str:
        if not math.isfinite(self.value):
            return NOT_CHECKABLE
        if self.tolerance.admits(self.value, self.paper_value):
            return REPRODUCED
        if not self.change or self.change.basis == GUESS or self.change.amends:
            return DIFFERS
        return WITH_CHANGE if self.tolerance.admits(self.change.value, self.paper_value) else DIFFERS

    @property
    def _gap(self) -> str:
        return f"We find {self.value:.3g}, where the test asks for {self.paper_value:.4g} ({self.tolerance})."

    @property
    def control_result(self) -> str:
        """`fails`, as a control should, or `passes`; empty if there is none, or it has no value."""
        if not self.control or math.isnan(self.control.value):
            return ""
        expected = self.paper_value if self.control.expected is None else self.control.expected
        return "passes" if self.tolerance.admits(self.control.value, expected) else "fails"

    def row(self) -> dict[str, Any]:
        """The claim's line in the ledger."""
        missed = self.verdict in (WITH_CHANGE, DIFFERS)
        change = self.change if missed and self.change and math.isfinite(self.change.value) else None
        control = self.control if self.control_result else None
        cases = [float(case) for case in self.cases if math.isfinite(case)]
        sentences = [
            self.method,
            change and f"{change.what} gives {change.value:.4g}.",
            self.remark if missed else None,
        ]
        return {
            "id": self.id,
            "where": self.where,
            "statement": self.statement,
            "paper_value": self.paper_value,
            "value": self.value,
            "tolerance": str(self.tolerance),
            "tolerance_reason": self.tolerance.reason,
            "verdict": self.verdict,
            "changed_value": change.value if change else None,
            "cause": self.cause if missed else "",
            "explanation": " ".join(filter(None, sentences)),
            "basis": change.basis or "" if change else "",
            "consequence": self.consequence if missed else "",
            "effect": self.effect or self._gap if missed else "",
            "origin": self.origin,
            "test": "" if self.verdict == NOT_CHECKABLE else self.test or "",
            "conditions": self.conditions,
            "control": control.what if control else "",
            "control_value": control.value if control else None,
            "control_result": self.control_result,
            "code": self.code,
            "target": self.paper_value,
            "lowest": min(cases, default=None),
            "highest": max(cases, default=None),
            "reading": self.reading,
        }


def is_pure_number(row: Mapping[str, Any]) -> bool:
    """Whether `NOISE` applies to a row of the ledger: its scale is neither that of a strain nor that of Ω_gw."""
    target = row.get("target", row["paper_value"])
    return target is not None and not 0 < abs(target) < 100 * NOISE


def untestable(id: str, where: str, statement: str, why: str, paper_value: float = math.nan) -> Claim:
    """A claim for which we have no value of our own."""
    return Claim(id, where, statement, paper_value, math.nan, NO_TEST, why)


class Slip(NamedTuple):
    """A misprint, or loose wording."""

    where: str
    text: str
    id: str = ""
    consequence: str = WORDING
    #: By how many times the equation is off, if it is taken literally.
    factor: float | None = None


def sorted_out(findings: Iterable[Claim | Slip]) -> dict[str, list[dict[str, Any]]]:
    """A topic's findings, ready for JSON."""
    found = list(findings)
    return {
        "claims": [item.row() for item in found if isinstance(item, Claim)],
        "slips": [item._asdict() for item in found if isinstance(item, Slip)],
    }

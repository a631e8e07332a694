"""The whole audit: the topics' claims together, and whether the abstract's conclusions survive them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gwbdist.paper.audit.claims import TOPICS
from gwbdist.paper.audit.ledger import NOT_CHECKABLE, REPRODUCED, VERDICTS
from gwbdist.paper.audit.notes import annotated
from gwbdist.paper.audit.ranking import findings
from gwbdist.paper.audit.record import CONSISTENT, FAILS, HOLDS, headline_counts, with_roles


class _Conclusion(NamedTuple):
    """It stands on `claims`, of which the first brings the conditions and the control; `evidence` words their values.

    `passed` is the most that its test can show. `control` words the control's value. `limits` says where it stops, by
    the row that shows so when it misses.
    """

    statement: str
    claims: tuple[str, ...]
    passed: str
    evidence: str
    control: str
    limits: Mapping[str, str] = {}


_LATE = "If bright sources that merge after the observation stay in"
_LENSED = "If sources are lensed and the cut ignores it"
_CONCLUSIONS = (
    _Conclusion(
        "The density of a mode's amplitude has a tail that falls as h⁻⁴",
        ("tail_exponent", "tail_exponent_lensed", "tail_coefficient"),
        HOLDS,
        "The exponent is {0:.3f} without lensing and {1:.3f} with it, and the tail has {2:.3f} times the predicted "
        "height.",
        "an exponent of {:.2f}",
    ),
    _Conclusion(
        "The SNRs of detected mergers verify that tail",
        ("snr_unbinned", "snr_goodness_of_fit"),
        CONSISTENT,
        "{reading} Our Kolmogorov–Smirnov test of −4 gives p = {1:.2f}. So few events can agree with the law, but "
        "cannot establish it.",
        "a value outside the 95% interval",
    ),
    _Conclusion(
        "Subtracting bright mergers makes the background Gaussian (for one year, says §V)",
        ("residual_rayleigh_year",),
        HOLDS,
        "Out to 5 rms, the density is within {0:.1%} of Rayleigh. The paper itself notes that short times differ.",
        "a relative departure of {:.2g}",
        {"residual_rayleigh_year_late": _LATE, "residual_rayleigh_year_lensed": _LENSED},
    ),
    _Conclusion(
        "After subtraction, the tail decays exponentially",
        ("exponential_tail",),
        HOLDS,
        "From 10 to 20 decades below the peak, the decay rate grows by a factor of {0:.2f} or more. A power law would "
        "give less than 1.",
        "a factor of {:.2g}",
        {"exponential_tail_late": _LATE, "exponential_tail_lensed": _LENSED},
    ),
    _Conclusion(
        "The results extend to any discrete, coherent sources",
        ("any_sources",),
        CONSISTENT,
        "The derivation in §II is general. We tried binaries at nanohertz and at millihertz, where the cumulative "
        "distribution is within {0:.3f} of a simulation. Two cases illustrate the claim, but cannot establish it.",
        "an error of {:.2f}",
    ),
    _Conclusion(
        "The generating function gives the distribution of a mode, which is the paper's method",
        ("mode_distribution",),
        HOLDS,
        "The cumulative distribution is within {0:.3f} of that of Fourier modes of simulated chirps.",
        "an error of {:.2f}",
    ),
)


def _judged(conclusion: _Conclusion, claims: Mapping[str, Any]) -> dict[str, Any]:
    """A conclusion passes only a test that rejects its control."""
    support = [claims.get(name, {}) for name in conclusion.claims]
    lead, values = support[0], [claim.get("value") for claim in support]
    if None in values:
        verdict = NOT_CHECKABLE
    elif any(claim["verdict"] != REPRODUCED for claim in support):
        verdict = FAILS
    else:
        verdict = conclusion.passed if lead.get("control_result") == "fails" else NOT_CHECKABLE
    control = lead.get("control_value")
    limits = {name: words for name, words in conclusion.limits.items() if claims.get(name, {}).get("consequence")}
    return {
        "conclusion": conclusion.statement,
        "verdict": verdict,
        "evidence": "" if None in values else conclusion.evidence.format(*values, reading=lead.get("reading", "")),
        "claims": ", ".join([*conclusion.claims, *limits]),
        "conditions": lead.get("conditions", ""),
        "limits": " ".join(f"{words}, it has a limit. {claims[name]['effect']}" for name, words in limits.items()),
        "control": "" if control is None else f"{lead['control']} gives {conclusion.control.format(control)}.",
        "control_result": lead.get("control_result", ""),
    }


def gather(topics: Mapping[str, Mapping[str, Any]], standard: bool) -> dict[str, Any]:
    """`topics` holds each topic's claims and slips. `standard` says that the config left the audited inputs alone."""
    present = [topic for topic in TOPICS if topic in topics]
    claims = with_roles([annotated(row) | {"topic": topic} for topic in present for row in topics[topic]["claims"]])
    slips = [slip for topic in present for slip in topics[topic]["slips"]]
    by_id = {row["id"]: row for row in claims}
    return {
        "standard_inputs": standard,
        "counts": {verdict: sum(row["verdict"] == verdict for row in claims) for verdict in VERDICTS},
        "headline": headline_counts(claims),
        "findings": findings(by_id, slips),
        "conclusions": [_judged(conclusion, by_id) for conclusion in _CONCLUSIONS],
        "claims": claims,
        "slips": slips,
    }

"""The whole audit: the topics' claims together, and whether the abstract's conclusions survive them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gwbdist.paper.audit.claims import TOPICS
from gwbdist.paper.audit.ledger import NOT_CHECKABLE, REPRODUCED, VERDICTS
from gwbdist.paper.audit.ranking import findings
from gwbdist.paper.audit.record import HOLDS, headline_counts


class _Conclusion(NamedTuple):
    """It stands on `claims`, of which the first brings the conditions and the control; `evidence` words their values.

    `control` words the control's value. `limits` says where it stops, by the claim that shows so when it misses.
    """

    statement: str
    claims: tuple[str, ...]
    evidence: str
    control: str
    limits: Mapping[str, str] = {}


_CONCLUSIONS = (
    _Conclusion(
        "P(h) has a tail with the exponent −4",
        ("tail_exponent", "tail_exponent_lensed", "tail_coefficient"),
        "The slope is {0:.3f} without lensing and {1:.3f} with it; the coefficient is {2:.3f} times 9 N0 b.",
        "the slope is {:.2f}",
    ),
    _Conclusion(
        "The SNRs of GWTC events show that tail",
        ("snr_unbinned", "snr_goodness_of_fit"),
        "The unbinned exponent is {0:.2f}, and a test against −4 gives p = {1:.2f}. So few events can be consistent "
        "with the law, but cannot establish it.",
        "set against the 95% interval about {:.2f}",
    ),
    _Conclusion(
        "Subtraction makes the background Gaussian",
        ("residual_rayleigh_year",),
        "Out to 5 times the rms, P_r is within {0:.2%} of Rayleigh.",
        "the departure is {:.2g}",
        {"residual_rayleigh_hour": "Not for short observations."},
    ),
    _Conclusion(
        "After subtraction the tail decays exponentially",
        ("exponential_tail",),
        "The decay rate changes by a factor of {0:.2f} from 10 to 20 decades below the peak; an exponential gives 1.",
        "the factor is {:.2g}",
        {"exponential_tail_lensed": "Not with lensing, which leaves a tail ∝ h⁻⁵ under Eq. IV.24."},
    ),
    _Conclusion(
        "The results extend to other discrete sources",
        ("any_sources",),
        "For binaries at nanohertz and at millihertz, the cdf is within {0:.3f} of a simulation.",
        "the error is {:.2f}",
    ),
)


def _judged(conclusion: _Conclusion, claims: Mapping[str, Any]) -> dict[str, Any]:
    """A conclusion holds only by a test that its control fails."""
    support = [claims.get(name, {}) for name in conclusion.claims]
    lead, values = support[0], [claim.get("value") for claim in support]
    if None in values:
        verdict = NOT_CHECKABLE
    elif any(claim["verdict"] != REPRODUCED for claim in support):
        verdict = "does not hold"
    else:
        verdict = HOLDS if lead.get("control_result") == "fails" else NOT_CHECKABLE
    control = lead.get("control_value")
    limits = {name: words for name, words in conclusion.limits.items() if claims.get(name, {}).get("consequence")}
    return {
        "conclusion": conclusion.statement,
        "verdict": verdict,
        "evidence": "" if None in values else conclusion.evidence.format(*values),
        "claims": ", ".join([*conclusion.claims, *limits]),
        "conditions": lead.get("conditions", ""),
        "limits": " ".join(f"{words} {claims[name]['effect']}" for name, words in limits.items()),
        "control": "" if control is None else f"{lead['control']}: {conclusion.control.format(control)}.",
        "control_result": lead.get("control_result", ""),
    }


def gather(topics: Mapping[str, Mapping[str, Any]], standard: bool) -> dict[str, Any]:
    """`topics` holds each topic's claims and slips. `standard` says that the config left the audited inputs alone."""
    present = [topic for topic in TOPICS if topic in topics]
    claims = [row | {"topic": topic} for topic in present for row in topics[topic]["claims"]]
    by_id = {row["id"]: row for row in claims}
    return {
        "standard_inputs": standard,
        "counts": {verdict: sum(row["verdict"] == verdict for row in claims) for verdict in VERDICTS},
        "headline": headline_counts(claims),
        "findings": findings(by_id),
        "conclusions": [_judged(conclusion, by_id) for conclusion in _CONCLUSIONS],
        "claims": claims,
        "slips": [slip for topic in present for slip in topics[topic]["slips"]],
    }

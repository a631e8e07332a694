"""The tail that subtraction leaves: the abstract, Fig. 6 and Appendix E. Part of the topic `subtraction`."""

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.paper.audit.evidence import THRESHOLD, Evidence, Findings, ratio, removal, supposing
from gwbdist.paper.audit.ledger import (
    CONCLUSION,
    CORRECTION,
    MISTAKE,
    Change,
    Claim,
    Control,
    Slip,
    Tolerance,
    absolute,
    at_least,
    at_most,
)
from gwbdist.paper.audit.sharp_edge import exponent_error, prefactors
from gwbdist.paper.figures.common import amplitudes
from gwbdist.paper.figures.fig06_short_observations.table import threshold_edge
from gwbdist.statistics.asymptotics import log_lambert_tail
from gwbdist.statistics.distribution import ModeDistribution

_EXPONENTIAL = at_least("An exponential gives 1, and a power law less.")


def _decay_ratio(modes: ModeDistribution) -> float:
    """−d ln P/dh 20 decades below the peak, over the same 10 decades below it."""
    h = amplitudes(modes, 20, 40)
    if not h.size:
        return np.nan
    log_pdf = modes.logpdf(h)
    falling = slice(None, log_pdf.argmax(), -1)
    at = np.array([np.interp(log_pdf.max() - 10 * np.log(10), log_pdf[falling], h[falling]), h[-1]])
    halfway, end = (modes.logpdf(at) - modes.logpdf(1.01 * at)) / at
    return ratio(end, halfway)


def _lensed_share(paper: Background, duration: float) -> float:
    """The share of the modes that lie where lensing has doubled P_r, at equal multiples of the rms."""
    plain, lensed = (paper.distribution(50.0, duration, lensing, THRESHOLD) for lensing in (False, True))
    if not plain.mean_square:
        return np.nan
    h, scale = np.sqrt(plain.mean_square) * np.geomspace(3, 12, 25), np.sqrt(lensed.mean_square / plain.mean_square)
    excess = np.maximum.accumulate(lensed.logpdf(h * scale) - plain.logpdf(h))
    return float(lensed.sf(scale * np.interp(np.log(2), excess, h)))


def _exponential(paper: Background) -> Findings:
    yield Claim(
        "exponential_tail",
        "Abstract",
        "After subtraction the tail falls at least exponentially, without lensing (ratio of decay rates)",
        1,
        _decay_ratio(paper.distribution(50.0, 60.0, False, THRESHOLD)),
        _EXPONENTIAL,
        "−d ln P_r/dh for one minute, 20 decades below the peak over 10 decades below it.",
        consequence=CONCLUSION,
        conditions=f"One minute at 50 Hz, without lensing; {removal(paper)}.",
        control=Control("No subtraction", _decay_ratio(paper.distribution(50.0, 60.0))),
    )
    own_snr = {"subtraction.rule": "own_snr"}
    yield Claim(
        "exponential_tail_lensed",
        "Abstract, Eq. IV.19",
        "After subtraction the tail falls at least exponentially, with lensing (ratio of decay rates)",
        1,
        _decay_ratio(paper.distribution(50.0, 60.0, True, THRESHOLD)),
        _EXPONENTIAL,
        "As without lensing, for the G of Eq. IV.19 with the cut inserted as §IV C describes.",
        Change(
            "Cutting on each source's own SNR, which counts its magnification,",
            supposing(paper, own_snr, lambda b: _decay_ratio(b.distribution(50.0, 60.0, True, THRESHOLD))),
            CORRECTION,
        ),
        "Eq. IV.24 does not see the magnification, so strongly lensed sources stay in, and P_r falls as h⁻⁵. The paper "
        "does not say whether its curves of P_r include lensing.",
        MISTAKE,
        CONCLUSION,
        f"The power law is faint: it holds {_lensed_share(paper, 60.0):.0e} of the modes in a minute, and "
        f"{_lensed_share(paper, YEAR):.0e} in a year.",
    )


def _figure(paper: Background) -> Findings:
    residual, plain = paper.distribution(50.0, 60.0, snr_threshold=THRESHOLD), paper.distribution(50.0, 60.0)
    h = amplitudes(residual, 20)
    if not h.size:
        return
    (h_max, edge_counts), log_pdf = threshold_edge(paper, 60.0), residual.logpdf(h)
    lost = np.maximum.accumulate(plain.logpdf(h) - log_pdf)
    yield Claim(
        "cut_off_position",
        "Fig. 6",
        "P_r leaves the power law near h_max (in units of h_max)",
        1,
        np.interp(np.log(2), lost, h) / h_max,
        Tolerance("factor", 2, "We read nearness on a logarithmic axis as a factor of two."),
        "Where P_r is half of P, for one minute.",
    )
    far = log_pdf < log_pdf.max() - 10 * np.log(10)
    error = (log_lambert_tail(h, h_max, edge_counts) - log_pdf)[far]
    gap, other_sign = (np.abs(error + term).max() / np.log(10) for term in (0, 2 * h[far] / h_max))
    yield Claim(
        "lambert_tail",
        "Eq. IV.25",
        "Eq. IV.25 describes the tail of Fig. 6 accurately (largest error, in decades)",
        0.3,
        gap,
        at_most("We read accuracy on a logarithmic axis as a factor of two."),
        "Against the exact P_r for one minute, from 10 to 20 decades below the peak.",
        Change("Correcting the sign in its exponent", other_sign, CORRECTION, amends=True),
        "So what agreement there is comes from errors that cancel. The formula is a limit for h ≫ h_max, and assumes "
        "counts that end sharply, while orientation and merger amplitudes blur their edge.",
        effect="The far tail of Fig. 6, which the paper draws from this formula, is off by up to "
        f"{10**gap:.2g} times for one minute.",
    )


def _derivation() -> Findings:
    """Eq. IV.25 for counts that end as sharply as Appendix E assumes."""
    error = float(exponent_error(1e7))
    yield Claim(
        "lambert_exponent",
        "Eq. IV.25",
        "The exponent of Eq. IV.25 is right under its own assumptions (error of ln P_r, over h/h_max)",
        0,
        error,
        absolute(0.5, "Half of its first term. The terms that Appendix E drops fade only as 1/ln(h/h_max)."),
        "Against the exact P_r at 1e7 h_max, for Euclidean counts that end sharply at h_max.",
        Change("Writing +h/h_max for the first term of the exponent", error + 2, CORRECTION, amends=True),
        "At the saddle on the imaginary axis, N0 G is positive.",
        MISTAKE,
        effect="The sign makes P_r too small by a factor of exp(2 h/h_max).",
    )
    exact, printed, derived = prefactors(100.0)
    yield Claim(
        "lambert_prefactor",
        "Eq. IV.25",
        "The prefactor of Eq. IV.25 is right under its own assumptions (printed over exact)",
        1,
        printed / exact,
        Tolerance("factor", 2, "It is the leading term of an expansion in 1/ln(h/h_max)."),
        "At 100 h_max, for the same counts. The exact prefactor is P_r over the exponential at the true saddle.",
        Change("Writing √y/h_max, where y/h_max is the height of the saddle,", derived / exact, CORRECTION, True),
        "The last step of Appendix E drops the Hankel function's 1/√h, and takes |q| where √|q| belongs.",
        MISTAKE,
        effect=f"The prefactor is {printed / exact:.0f} times too large at 100 h_max, and grows as √(x ln x) with "
        "x = h/h_max.",
    )


def claims(evidence: Evidence) -> Findings:
    yield from _exponential(evidence.paper)
    yield from _figure(evidence.paper)
    yield from _derivation()
    yield Slip(
        "Eqs. E.4, E.10",
        "Both conditions for the saddle have the wrong sign. The second is where that of Eq. IV.25 comes from.",
        "slip_saddle_sign",
    )

"""The tail that subtraction leaves: the abstract, Fig. 6 and Appendix E. Part of the topic `subtraction`."""

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.paper.audit.claims import readings
from gwbdist.paper.audit.evidence import (
    THRESHOLD,
    Evidence,
    Findings,
    curve_words,
    decay_ratio,
    farthest,
    removal,
    with_linked_curve,
)
from gwbdist.paper.audit.ledger import (
    CONCLUSION,
    CORRECTION,
    MISTAKE,
    OUT_OF_RANGE,
    STATEMENT,
    Change,
    Claim,
    Control,
    Slip,
    Tolerance,
    absolute,
)
from gwbdist.paper.audit.sharp_edge import exponent_error, prefactors
from gwbdist.paper.figures.common import amplitudes
from gwbdist.paper.figures.fig06_short_observations.table import threshold_edge
from gwbdist.statistics.asymptotics import log_lambert_tail


def _exponential(paper: Background) -> Findings:
    ratios = [decay_ratio(paper.distribution(50.0, duration, False, THRESHOLD)) for duration in (60.0, 3600.0, YEAR)]
    yield Claim(
        "exponential_tail",
        "Abstract",
        "After subtraction the tail falls at least exponentially, without lensing (ratio of decay rates)",
        1,
        np.fmin.reduce(ratios),
        readings.EXPONENTIAL,
        "−d ln P_r/dh 20 decades below the peak, over the same 10 decades below it, for a minute, an hour and a year.",
        consequence=CONCLUSION,
        conditions=f"A minute, an hour and a year at 50 Hz, without lensing; {removal(paper)}.",
        control=Control("Subtracting nothing", decay_ratio(paper.distribution(50.0, 60.0))),
        cases=ratios,
        reading="We subtract without lensing, and remove every bright source. The next rows test the other readings.",
    )


def _half_point(background: Background) -> float:
    """Where P_r is half of P for one minute, in units of h_max."""
    residual, plain = (background.distribution(50.0, 60.0, snr_threshold=cut) for cut in (THRESHOLD, None))
    h = amplitudes(residual, 20)
    if not h.size:
        return np.nan
    lost = np.maximum.accumulate(plain.logpdf(h) - residual.logpdf(h))
    return float(np.interp(np.log(2), lost, h) / threshold_edge(background, 60.0)[0])


def formula_error(background: Background, duration: float) -> tuple[Array, Array]:
    """h/h_max from 10 to 20 decades below the peak, and there log10 of Eq. IV.25 over the exact P_r."""
    residual = background.distribution(50.0, duration, snr_threshold=THRESHOLD)
    h = amplitudes(residual, 20)
    if not h.size:
        return np.full(1, np.nan), np.full(1, np.nan)
    (h_max, edge_counts), log_pdf = threshold_edge(background, duration), residual.logpdf(h)
    far = log_pdf < log_pdf.max() - 10 * np.log(10)
    return h[far] / h_max, (log_lambert_tail(h, h_max, edge_counts) - log_pdf)[far] / np.log(10)


def _figure(paper: Background) -> Findings:
    linked = with_linked_curve(paper)
    yield Claim(
        "cut_off_position",
        "Fig. 6",
        "P_r leaves the power law near h_max (in units of h_max)",
        1,
        _half_point(paper),
        Tolerance("factor", 2, "We read nearness on a logarithmic axis as a factor of two."),
        "Where P_r is half of P, for one minute at 50 Hz.",
        reading=f"We use {curve_words(paper)}. The Advanced LIGO curve gives {_half_point(linked):.2f}.",
    )
    for suffix, words, duration in (("", "one minute", 60.0), ("_hour", "one hour", 3600.0)):
        (x, error), (linked_x, linked_error) = formula_error(paper, duration), formula_error(linked, duration)
        both, reach = np.append(error, linked_error), np.append(x, linked_x)
        yield Claim(
            f"lambert_tail{suffix}",
            "Eq. IV.25",
            f"Eq. IV.25 gives the far tail of Fig. 6 for {words} (log10 of the formula over the exact density)",
            0,
            farthest(error),
            absolute(0.3, "We read accuracy on a logarithmic axis as a factor of two."),
            "Against the exact P_r of our model at 50 Hz, from 10 to 20 decades below the peak. We have not seen the "
            "paper's picture, nor how far down it goes.",
            Change(
                "Correcting the sign in its exponent", farthest(error + 2 * x / np.log(10)), CORRECTION, amends=True
            ),
            "So the sign is not the cause of the error in this range. The formula is a limit for h ≫ h_max, and is "
            f"used here at {reach.min():.0f} to {reach.max():.0f} h_max. It also assumes counts that end sharply, "
            "while orientation and merger amplitudes blur their edge.",
            cause=OUT_OF_RANGE,
            consequence=STATEMENT,
            effect=f"In our model, for {words}, the formula is off by {both.min():+.1f} to {both.max():+.1f} decades.",
            cases=both,
            reading=f"With {curve_words(paper)} the error is {error.min():+.1f} to {error.max():+.1f} decades. With "
            f"Advanced LIGO, which the paper's numbers fit, it is {linked_error.min():+.1f} to "
            f"{linked_error.max():+.1f}. The constant C is as our assumptions define it."
            + " We infer from the text that the hour's curve uses the formula too."
            * bool(suffix),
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
        effect="In the limit for which it is derived, the sign makes the formula exp(2 h/h_max) times too small.",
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
    yield from readings.tails(evidence.paper)
    yield from _figure(evidence.paper)
    yield from _derivation()
    yield Slip(
        "Eqs. E.4, E.10",
        "Both conditions for the saddle have the wrong sign. The second is where that of Eq. IV.25 comes from.",
        "slip_saddle_sign",
    )

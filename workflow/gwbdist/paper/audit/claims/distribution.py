"""§II E, and the distributions of §IV A and B."""

import numpy as np
from scipy.special import j0

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.paper.audit.evidence import (
    PAPER_N0,
    THRESHOLD,
    Evidence,
    Findings,
    by_frequency,
    farthest,
    over_rayleigh,
    ratio,
    slope,
)
from gwbdist.paper.audit.ledger import (
    BY_EYE,
    CONCLUSION,
    CORRECTION,
    NUMERICAL,
    OUT_OF_RANGE,
    READING,
    SLOPE,
    WORDING,
    Change,
    Claim,
    Control,
    Slip,
    absolute,
    at_most,
    untestable,
)
from gwbdist.paper.figures import PANELS
from gwbdist.paper.figures.fig03_asymptotics import table as fig03_asymptotics
from gwbdist.statistics.asymptotics import cubic_generating_function, rayleigh, rayleigh_with_tail_as_printed
from gwbdist.statistics.distribution import ModeDistribution
from gwbdist.statistics.gaussianity import rayleigh_departure
from gwbdist.waveforms.waveform import amplitude


def _local_tail_coefficient(background: Background, frequency: float) -> float:
    """9 N0 b h_c³ in Hz^-3/2 for one year, by Eq. B.9: from the mergers at z = 0 alone, without the source counts."""
    cubes = sum(
        g.rates.rate[0] @ amplitude(frequency, g.rates.m1, g.rates.m2, 1.0) ** 3 for g in background.grids.values()
    )
    return float(4 * np.pi * cubes * background.antenna.moment(3, background.step) / np.sqrt(YEAR))


def _tail_slope(modes: ModeDistribution) -> float:
    rms = np.sqrt(modes.mean_square)
    return slope(modes.pdf, 100 * rms / 3, 100 * rms) if rms else np.nan


def _tail_ratio(paper: Background, frequency: float, lensing: bool) -> float:
    modes = paper.distribution(frequency, YEAR, lensing)
    far = 1000 * np.sqrt(modes.mean_square)
    return ratio(modes.pdf(far) * far**4, _local_tail_coefficient(paper, frequency)) if far else np.nan


def _tail(paper: Background) -> Findings:
    without_near_sources = _tail_slope(paper.distribution(50.0, YEAR, True, THRESHOLD))
    for suffix, words, lensing in (("", "without", False), ("_lensed", "with", True)):
        slopes = [_tail_slope(paper.distribution(f, YEAR, lensing)) for f in PANELS]
        ratios = [_tail_ratio(paper, f, lensing) for f in PANELS]
        yield Claim(
            f"tail_exponent{suffix}",
            "Eq. II.37",
            f"P falls as h⁻⁴, {words} lensing",
            -4,
            farthest(slopes, -4),
            SLOPE,
            "The exact P at the four frequencies of Fig. 5, from 33 to 100 times the rms. It owes nothing to the "
            "paper's expansion.",
            consequence=CONCLUSION,
            conditions="One year, from 5 to 2000 Hz, with or without lensing, and with nothing subtracted. Nearby "
            "sources must fill space evenly.",
            control=Control("Removing the nearby sources from the lensed signal", without_near_sources),
            cases=slopes,
        )
        yield Claim(
            f"tail_coefficient{suffix}",
            "Eq. II.37",
            f"The tail's coefficient is 9 N0 b, {words} lensing (ratio)",
            1,
            farthest(ratios, 1),
            NUMERICAL,
            "The exact P at 1000 times the rms and the four frequencies of Fig. 5, against b from Eq. B.9.",
            consequence=CONCLUSION,
            cases=ratios,
        )


def _sum_error(modes: ModeDistribution, multiples: Array) -> Array:
    """The relative error of a Rayleigh density plus the power law of Eq. II.37, at multiples of the rms."""
    h = multiples * np.sqrt(modes.mean_square)
    return (rayleigh(h, modes.mean_square) + modes.tail_coefficient / h**4) / modes.pdf(h) - 1


def _approximations(paper: Background, toy: Background) -> Findings:
    h, q = np.linspace(0.5, 8, 16), np.linspace(0, 15, 30001)
    transform = h * np.trapezoid(q * j0(h[:, None] * q) * np.exp(-(q**2) / 4) * (1 + q**3 / 9), q)
    yield Claim(
        "bessel_form",
        "Eq. II.34",
        "The Bessel form equals the integral of Eq. II.32 (largest relative difference)",
        1e-3,
        np.abs(rayleigh_with_tail_as_printed(h, 1.0, 1.0) / transform - 1).max(),
        at_most("An identity, tested against quadrature."),
        "With x for h throughout, from 0.5 to 8 times the rms.",
    )
    table, notes = fig03_asymptotics.compute(toy)
    errors = {
        f: np.abs(table[f"P Eq. II.34 at {f:g} Hz [1]"] / table[f"P exact at {f:g} Hz [1]"] - 1).max()
        for f in notes["frequencies"]
        if table[f"x at {f:g} Hz [1]"].size
    }
    multiples = np.geomspace(1, 30, 120)
    sums = {f: _sum_error(toy.distribution(f, YEAR), multiples) for f in errors}
    largest = {f: farthest(error) for f, error in sums.items()}
    poor = multiples[np.abs(np.array([np.zeros(multiples.size), *sums.values()])).max(axis=0) > 0.1]
    yield Claim(
        "asymptotic_accuracy",
        "Fig. 3",
        "A Rayleigh density plus Eq. II.37 approximates P (largest relative error)",
        0,
        farthest(largest.values()),
        absolute(0.1, BY_EYE),
        f"From 1 to 30 times the rms, in the simplified model: {by_frequency(largest, '+.0%')}.",
        Change("Taking Eq. II.34, which Fig. 3 also draws,", max(errors.values(), default=np.nan), CORRECTION, True),
        cause=OUT_OF_RANGE,
        consequence=WORDING,
        effect=f"The sum is off by more than a tenth only from {min(poor, default=np.nan):.1f} to "
        f"{max(poor, default=np.nan):.1f} rms, where the tail takes over. No result rests on it.",
        cases=list(largest.values()),
        reading="We add the two terms, as the sentence does, and begin at the rms, since the power law diverges at "
        "small h. The frequencies are ours, because the caption names none. We read excellent as within a tenth; the "
        "factor of two that we allow for mere closeness would pass.",
    )
    modes = paper.distribution(500.0, YEAR)
    q = np.linspace(0.1, 6, 60) / np.sqrt(modes.mean_square or np.nan)
    cubic = cubic_generating_function(q, modes.mean_square, modes.tail_coefficient)
    yield Claim(
        "cubic_accuracy",
        "Fig. 9",
        "−a s² + b s³ approximates G at small s (largest relative error)",
        0.01,
        np.abs(cubic / modes.log_characteristic(q) - 1).max() if modes.mean_square else np.nan,
        at_most("The paper puts the cubic in the place of G, and claims percent accuracy for P."),
        "At 500 Hz, the frequency of Fig. 9, out to q = 6/rms, where exp(N0 G) has fallen to 1e-4.",
    )


def _one_percent_share(paper: Background, frequency: float) -> float:
    """The share of the sources at which the body is 1% from Rayleigh. Thinning them is like shortening T."""
    rates, share = paper.source_rates(frequency), 1.0
    for _ in range(3):  # the departure goes nearly as share^(-1/2)
        share *= (rayleigh_departure(rates.distribution(YEAR * share)) / 0.01) ** 2
        if not 1e-7 < share < 1e4:
            return np.nan
    return share


def _crossover(modes: ModeDistribution) -> tuple[float, float, float]:
    """Where, in rms, P departs from Rayleigh by 1% and by 100%; and the departure a tenth short of the latter."""
    x = np.linspace(2, 6, 41)
    excess = np.maximum.accumulate(np.abs(over_rayleigh(modes, x) - 1))
    percent, takeover = np.interp(np.log([0.01, 1]), np.log(excess), x)
    return percent, takeover, np.interp(0.9 * takeover, x, excess)


def _gaussianity(paper: Background) -> Findings:
    departures = {f: rayleigh_departure(paper.distribution(f, YEAR)) for f in PANELS}
    percent, takeover, excess = np.transpose([_crossover(paper.distribution(f, YEAR)) for f in PANELS])
    yield Claim(
        "rayleigh_body",
        "§IV B",
        "Until the power law takes over, P is within a percent of Rayleigh (largest departure)",
        0.01,
        np.fmax.reduce(excess),
        at_most("The paper's figure."),
        f"For one year at the four frequencies of Fig. 5, the power law overtakes the Rayleigh part at "
        f"{np.fmin.reduce(takeover):.1f} to {np.fmax.reduce(takeover):.1f} times the rms. We stop a tenth short of "
        "that.",
        Change(
            "Stopping at 2 rms, in the body that §V sets apart from the tail,",
            np.fmax.reduce(list(departures.values())),
            READING,
        ),
        f"That is the largest of {by_frequency(departures)}. No smooth crossover could keep to a percent right up to "
        "its end.",
        consequence=WORDING,
        effect=f"The departure passes 1% at {np.fmin.reduce(percent):.1f} to {np.fmax.reduce(percent):.1f} rms, "
        "depending on the frequency.",
        cases=excess,
    )
    low, high = (_one_percent_share(paper, f) for f in (50.0, 500.0))
    yield untestable(
        "rayleigh_threshold",
        "§IV B",
        "N0 below which the departure exceeds a percent",
        "It depends on the frequency and on the range of h, and the paper names neither. Up to 2 rms we find "
        f"{low * paper.total_sources:.2g} at 50 Hz and {high * paper.total_sources:.2g} at 500 Hz, or "
        f"{low * PAPER_N0:.2g} and {high * PAPER_N0:.2g} on the scale of the paper's own N0.",
        1e15,
    )


def claims(evidence: Evidence) -> Findings:
    yield from _tail(evidence.paper)
    yield from _approximations(evidence.paper, evidence.toy)
    yield from _gaussianity(evidence.paper)
    yield Slip(
        "§II A",
        "The passage from sums to integrals has factors of 2π that do not belong to the convention of Eq. II.1.",
        "slip_two_pi",
    )
    yield Slip(
        "§II C",
        "The terms for no source and one source are suppressed by exp(−n), not by exp(−N0), where n counts the "
        "sources that pass the frequency during the observation. In our model, at 50 Hz in "
        f"one minute, h is zero with probability {evidence.paper.distribution(50.0, 60.0).zero_probability:.2g}.",
        "slip_empty_modes",
    )
    yield Slip("Eq. II.25", "It drops the factor F of Eq. II.6. No later equation uses it.", "slip_rayleigh_power")
    yield Slip("Eq. II.34", "The second term has h where x belongs.", "slip_bessel_variable")
    yield Slip(
        "Eqs. II.35, II.36",
        "The series lacks (−1)^k, and the product should run over (2n − 1)². Eq. II.37 is right all the same.",
        "slip_bessel_series",
    )

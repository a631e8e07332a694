"""The laws that the library builds in, tested on simulated strain instead, and the joint distribution of two modes."""

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.paper.audit.evidence import THRESHOLD, Evidence, Findings, ratio, removal, slope
from gwbdist.paper.audit.ledger import (
    CONCLUSION,
    MISTAKE,
    NUMERICAL,
    SLOPE,
    STATEMENT,
    Claim,
    Control,
    absolute,
    at_most,
)
from gwbdist.paper.audit.other_bands import BANDS, UNIVERSES, cdf_errors
from gwbdist.paper.audit.stretches import Stretches, neighbours, power_correlation, tail_left

_SEED, _STRETCHES, _HOURS = 230509372, 40_000, 600_000
#: Fewer stretches are drawn where they would hold more chirps than this.
_MOST_CHIRPS = 400_000
_CHIRP = "One chirp from the quadrupole formula is sampled in time, and transformed for every time of arrival."


def predicted_correlation(background: Background, duration: float) -> float:
    """κ/(1+κ), with κ = ΣA⁴/(ΣA²)², for two modes near 50 Hz that all the unresolved sources pass through."""
    counts = background.distribution(50.0, duration, snr_threshold=THRESHOLD).counts
    return ratio(counts.moment(4), counts.moment(4) + counts.mean_square**2)


def _coherence(modes: np.ndarray) -> float:
    return float(abs(np.mean(modes[0] * modes[1].conj())))


def simulated_neighbours(
    paper: Background, duration: float, chirps: int, *, stationary: bool = True, apart: int = 1, subtracted: bool = True
) -> np.ndarray:
    """Two modes near 50 Hz, in stretches that hold at most so many chirps; NaN if that is too few."""
    rates = paper.source_rates(50.0, snr_threshold=THRESHOLD if subtracted else None)
    in_each = duration * rates.histogram.weights.sum()
    size = int(min(_STRETCHES, chirps / in_each)) if in_each else 0
    if size * min(in_each, 1) < 1000:
        return np.full((2, 2), np.nan)
    return neighbours(rates, duration, size, _SEED, stationary=stationary, apart=apart)


def _two_modes(paper: Background) -> Findings:
    modes = simulated_neighbours(paper, 60.0, _MOST_CHIRPS)
    together, size = simulated_neighbours(paper, 60.0, _MOST_CHIRPS // 10, stationary=False), modes.shape[1]
    noise = absolute(10 / np.sqrt(size), "Ten times the sampling error for Gaussian modes; these scatter more.")
    drawn = (
        f"Two neighbouring modes at 50 Hz, in {size} simulated minutes of chirps that have one chirp mass and the "
        "amplitudes of the unresolved sources."
    )
    exact, multiples = paper.distribution(50.0, 60.0, snr_threshold=THRESHOLD), np.linspace(0.1, 3, 30)
    drawn_cdf = np.mean(np.abs(modes[0])[:, None] <= multiples, axis=0)
    yield Claim(
        "mode_distribution",
        "Eq. II.21",
        "The Hankel transform of exp(N0 G) is the distribution of a mode (largest error of the cdf)",
        round(4 / np.sqrt(size), 3),
        np.abs(exact.cdf(multiples * np.sqrt(exact.mean_square)) - drawn_cdf).max()
        if np.isfinite(modes).all()
        else np.nan,
        at_most("Twice what sampling exceeds once in a thousand times, since the rms is taken from the sample too."),
        f"From 0.1 to 3 rms, against the Fourier transforms of {size} minutes of chirps that are sampled in time.",
        consequence=CONCLUSION,
        conditions="One minute at 50 Hz, where few sources make it far from Gaussian, without lensing; "
        f"{removal(paper)}.",
        control=Control("Taking a Rayleigh distribution", np.abs(-np.expm1(-(multiples**2)) - drawn_cdf).max()),
    )
    yield Claim(
        "modes_uncorrelated",
        "§II",
        "Strains at different frequencies are uncorrelated (correlation of the amplitudes)",
        0,
        _coherence(modes),
        noise,
        drawn,
        control=Control("Starting all chirps with their stretch, which is not stationary,", _coherence(together)),
    )
    correlation, apart = power_correlation(modes), power_correlation(np.array([modes[0], np.roll(modes[1], 1)]))
    distant = power_correlation(simulated_neighbours(paper, 60.0, _MOST_CHIRPS, apart=300))
    unsubtracted = power_correlation(simulated_neighbours(paper, 60.0, _MOST_CHIRPS, subtracted=False))
    minute, hour, year = (predicted_correlation(paper, t) for t in (60, 3600, YEAR))
    yield Claim(
        "higher_point",
        "§II C",
        "The distributions of single modes fix their joint distribution (correlation of the powers)",
        0,
        correlation,
        noise,
        f"{drawn} They give {correlation:.2f}, modes 5 Hz apart give {distant:.2f}, and neighbours with nothing "
        f"subtracted give {unsubtracted:.2f}. Modes of different minutes give {apart:z.2f}, as they should.",
        remark="One chirp passes through many modes, so the powers of any two that the same chirps cross correlate as "
        f"κ/(1+κ), where κ = ΣA⁴/(ΣA²)² over the amplitudes A. After subtraction that predicts {minute:.2f} for a "
        "minute, and fades as 1/T. §II C is about the unsubtracted signal, where nearby sources make ΣA⁴ diverge: the "
        "rare loud modes then come together however long T is. The paper's one-point results are untouched.",
        cause=MISTAKE,
        consequence=STATEMENT,
        effect=f"In simulated minutes near 50 Hz, the squared amplitudes of two modes have a correlation near 1 "
        f"({unsubtracted:.2f} in our sample), and {correlation:.2f} after subtraction. We calculate that the first "
        f"does not fade with the duration, while the second falls to {hour:.2f} in an hour and {year:.0e} in a year.",
        conditions=f"Without lensing. Where we subtract, {removal(paper)}.",
        cases=(correlation, distant, unsubtracted),
        reading="The paper does not say that modes are independent, and we do not test that word. Modes of one minute "
        "and of different minutes have the same single distributions but different joint ones, so the joint ones carry "
        "more. On a weaker reading the statement stands: once all sources are known to be fast chirps, κ predicts the "
        "correlation from single modes.",
    )


def _durations() -> Findings:
    yield Claim(
        "omega_duration",
        "§II D",
        "The power does not depend on T (one minute over one hour)",
        1,
        Stretches(60.0).cumulant(2) / Stretches(3600.0).cumulant(2),
        NUMERICAL,
        _CHIRP,
    )
    yield Claim(
        "cumulant_scaling",
        "§IV A",
        "The k-th cumulant goes as T^(1−k/2) (exponent for k = 4)",
        -1,
        slope(lambda duration: Stretches(duration).cumulant(4), 600.0, 3600.0),
        SLOPE,
        f"{_CHIRP} From ten minutes to an hour.",
        reading="The paper says moment. We test the cumulant, which is the term of G that the sentence names; the "
        "moments themselves tend to their Gaussian values.",
        conditions="A source must cross many Fourier bins during T, and bright sources must be removed, or it "
        "diverges.",
        control=Control(
            "Taking stretches below a second, in which a source stays in one bin,",
            slope(lambda duration: Stretches(duration).cumulant(4), 0.25, 0.5),
        ),
    )
    shares = np.array([0.25, 0.5, 0.75])
    left = tail_left(list(shares), _HOURS, _SEED)
    yield Claim(
        "tail_subtraction_time",
        "Eq. IV.26",
        "b falls linearly with T_sub (largest departure, over b at T_sub = 0)",
        0.03,
        np.abs(left - (1 - shares)).max(),
        at_most("Four times the sampling error."),
        f"We count the modes in the far tail of {_HOURS} simulated hours, with sources that fill space evenly, and "
        "remove the bright ones that merge within the last quarter, half or three quarters.",
        control=Control("Taking the law (1 − T_sub/T)²", np.abs(left - (1 - shares) ** 2).max()),
    )


def _other_bands() -> Findings:
    errors, chirps = np.transpose([cdf_errors(band, _SEED) for band in BANDS])
    yield Claim(
        "any_sources",
        "Abstract",
        "The results hold for any discrete, coherent sources (largest error of the cdf at nHz and mHz)",
        round(1.95 / np.sqrt(UNIVERSES), 3),
        errors.max(),
        at_most("Sampling alone exceeds this once in a thousand times."),
        f"Binaries are drawn one by one in {UNIVERSES} universes, and followed through a bin of width 1/T: "
        f"{'; and '.join(band.words for band in BANDS)}. Their modes are set against Eq. II.21. Two cases can "
        "support so general a claim, but not prove it.",
        consequence=CONCLUSION,
        conditions="Without lensing or subtraction. Sources are independent, with random phases, and each has the "
        "amplitude that it really leaves in the bin. "
        "The tail's exponent of −4 also needs sources that fill the space near us evenly.",
        control=Control("Using the amplitudes of Eq. III.16, which are for fast chirps,", chirps.min()),
        cases=errors,
    )


def claims(evidence: Evidence) -> Findings:
    yield from _two_modes(evidence.paper)
    yield from _durations()
    yield from _other_bands()

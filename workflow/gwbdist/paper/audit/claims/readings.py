"""What is left after subtraction on two readings of §IV C that are not ours. Part of the topic `subtraction`."""

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.paper.audit.evidence import (
    THRESHOLD,
    Findings,
    by_frequency,
    decay_ratio,
    departure_to_five_rms,
    ratio,
    supposing,
)
from gwbdist.paper.audit.late_mergers import late_share, with_late_mergers
from gwbdist.paper.audit.ledger import LIMIT, OBSERVATION, READING, UNSTATED, Change, Claim, at_least, at_most
from gwbdist.paper.figures import PANELS
from gwbdist.statistics.distribution import ModeDistribution

EXPONENTIAL = at_least("An exponential gives 1, and a power law less.")
GAUSSIAN = at_most("The level that §IV B calls very close to Gaussian.")
_LENSED = (
    "The paper does not say that P_r includes lensing, and it defines the residual by SNR ≤ 12, which would remove "
    "magnified sources. This row applies only if Eq. IV.24, which ignores magnification, is used with the lensed G of "
    "Eq. IV.19."
)
_LATE = (
    "The paper's calculation removes every bright source, as ours does. Its text adds that the time to coalescence "
    "must be below T, so that the source merges during a run of one year. On the first half of that condition none "
    "stay. This row takes the second half, with a run that ends when the observation does."
)


def _doubled_share(plain: ModeDistribution, other: ModeDistribution) -> float:
    """The share of the other's modes that lie where it has twice the plain density, at equal multiples of the rms."""
    if not plain.mean_square:
        return np.nan
    h, scale = np.sqrt(plain.mean_square) * np.geomspace(3, 12, 25), np.sqrt(other.mean_square / plain.mean_square)
    excess = np.maximum.accumulate(other.logpdf(h * scale) - plain.logpdf(h))
    return float(other.sf(scale * np.interp(np.log(2), excess, h)))


def tails(paper: Background) -> Findings:
    """Whether the tail is still exponential."""
    plain = [paper.distribution(50.0, duration, False, THRESHOLD) for duration in (60.0, YEAR)]
    lensed = [paper.distribution(50.0, duration, True, THRESHOLD) for duration in (60.0, YEAR)]
    late = [with_late_mergers(paper, 50.0, duration) for duration in (60.0, YEAR)]
    far = 10 * np.sqrt(plain[0].mean_square)
    yield Claim(
        "exponential_tail_late",
        "§IV C",
        "The tail still falls exponentially if bright sources that merge after the observation stay (ratio of decay "
        "rates)",
        1,
        decay_ratio(late[0]),
        EXPONENTIAL,
        "For one minute at 50 Hz. A source stays with the chance that its time to coalescence bears to T. We average "
        "that chance with the weight A³, which is exact for the tail, and keep that share of all bright sources.",
        remark=f"At 10 rms, the density is then {ratio(late[0].pdf(far), lensed[0].pdf(far)):.1f} times that which "
        "lensing leaves.",
        cause=UNSTATED,
        consequence=LIMIT,
        effect=f"At 50 Hz, a tail ∝ h⁻⁴ keeps {late_share(paper, 50.0, 60.0):.1%} of its height in a minute, and "
        f"{late_share(paper, 50.0, YEAR):.0e} of it in a year. The tail contains "
        f"{_doubled_share(plain[0], late[0]):.0e} and {_doubled_share(plain[1], late[1]):.0e} of the modes, "
        "respectively.",
        origin=OBSERVATION,
        reading=_LATE,
    )
    own_snr = {"subtraction.rule": "own_snr"}
    yield Claim(
        "exponential_tail_lensed",
        "Abstract, Eq. IV.19",
        "The tail still falls exponentially if the sources are lensed (ratio of decay rates)",
        1,
        decay_ratio(lensed[0]),
        EXPONENTIAL,
        "For one minute at 50 Hz, with the cut of Eq. IV.24 put into the G of Eq. IV.19.",
        Change(
            "Cutting on each source's own SNR, which counts its magnification,",
            supposing(paper, own_snr, lambda b: decay_ratio(b.distribution(50.0, 60.0, True, THRESHOLD))),
            READING,
        ),
        cause=UNSTATED,
        consequence=LIMIT,
        effect=f"At 50 Hz, a tail ∝ h⁻⁵ contains {_doubled_share(plain[0], lensed[0]):.0e} of the modes in a minute, "
        f"and {_doubled_share(plain[1], lensed[1]):.0e} in a year.",
        origin=OBSERVATION,
        reading=_LENSED,
    )


def gaussianity(paper: Background) -> Findings:
    """Whether a year is still Gaussian."""
    for name, words, reading, years in (
        (
            "late",
            "bright sources that merge after it stay",
            _LATE,
            {f: with_late_mergers(paper, f, YEAR) for f in PANELS},
        ),
        (
            "lensed",
            "the sources are lensed",
            _LENSED,
            {f: paper.distribution(f, YEAR, True, THRESHOLD) for f in PANELS},
        ),
    ):
        departures = {f: departure_to_five_rms(modes) for f, modes in years.items()}
        cases = list(departures.values())
        yield Claim(
            f"residual_rayleigh_year_{name}",
            "§IV C",
            f"P_r is still Rayleigh for one year if {words} (largest departure)",
            0.01,
            np.fmax.reduce(cases),
            GAUSSIAN,
            f"Out to 5 times the rms: {by_frequency(departures)}.",
            remark="A Rayleigh distribution has only 1e-11 of its modes beyond 5 rms, so this is a departure of the "
            "far tail.",
            cause=UNSTATED,
            consequence=LIMIT,
            effect=f"For a year, the density departs from Rayleigh by {100 * np.fmin.reduce(cases):.1g}% to "
            f"{np.fmax.reduce(cases):.0%} within 5 rms, depending on the frequency.",
            origin=OBSERVATION,
            cases=cases,
            reading=reading,
        )

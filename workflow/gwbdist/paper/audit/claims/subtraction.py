"""§IV C: which sources are bright, and how Gaussian the rest are."""

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import ANGULAR_EFFICIENCY, MPC, SOLAR_TIME, YEAR, C
from gwbdist.counts.selection import log_snr
from gwbdist.paper.audit.claims import cut_off
from gwbdist.paper.audit.evidence import (
    ISCO,
    PAPER_UNIT,
    THRESHOLD,
    Evidence,
    Findings,
    curve_words,
    over_rayleigh,
    ratio,
    removal,
    supposing,
)
from gwbdist.paper.audit.ledger import (
    BY_EYE,
    CONCLUSION,
    MISTAKE,
    READING,
    WORDING,
    Change,
    Claim,
    Control,
    Slip,
    at_most,
    relative,
    untestable,
)
from gwbdist.paper.figures import PANELS
from gwbdist.paper.figures.fig06_short_observations.table import threshold_edge
from gwbdist.paper.summary import residual_power
from gwbdist.statistics.distribution import ModeDistribution
from gwbdist.statistics.gaussianity import rayleigh_departure

ALIGO = {"detector": {"noise_curve": "aLIGO", "column": None, "kind": None}}
_WITH_ALIGO = "The Advanced LIGO design curve, to which the paper's footnote links,"
_SMALL = relative(0.2, "We read an insignificant effect as a fifth or less.")


def _coefficient(background: Background) -> float:
    """π^(4/3) c³/(G^(5/3) I) in M☉^(5/3)/Mpc²."""
    return np.pi ** (4 / 3) * (MPC / C) ** 2 / (SOLAR_TIME ** (5 / 3) * background.detector.inspiral_integral)


def _x_max(background: Background) -> float:
    return threshold_edge(background, 60.0)[0] / PAPER_UNIT


def _criterion(paper: Background) -> Findings:
    coefficient, prefactor = _coefficient(paper), 24 / (20 * paper.antenna.moment(2, paper.step))
    yield Claim(
        "bright_coefficient",
        "Eq. IV.24",
        "The factor after 3ρ² in the condition for a bright source, in M☉^5/3 Mpc⁻²",
        1e-7,
        coefficient,
        relative(0.17, "One digit is printed for the product."),
        "Eq. IV.23, over the detector's band.",
        Change(_WITH_ALIGO, supposing(paper, ALIGO, _coefficient), READING),
        "The text names A+.",
        MISTAKE,
        effect=f"The named detector resolves sources {np.sqrt(1e-7 / coefficient):.1f} times as far away.",
    )
    yield Claim(
        "bright_prefactor",
        "Eq. IV.24",
        "The leading factor 3 in the condition for a bright source",
        3,
        prefactor,
        relative(0.01, "An exact number."),
        "Eqs. III.2 and IV.22 give 6/(5 Q²), here with the average Q².",
        Change(
            "Taking face-on binaries, as Eq. IV.11 says it does, so that Q² = F = 2/5,",
            6 / (5 * ANGULAR_EFFICIENCY),
            READING,
        ),
        "§IV C itself names no orientation.",
        effect=f"The SNR is {np.sqrt(prefactor / 3):.2f} times that of an average orientation, so more is subtracted.",
    )
    detector, grids = paper.detector, paper.grids.values()
    level = np.log(THRESHOLD / np.sqrt(ANGULAR_EFFICIENCY))
    template = sum((g.mergers * (log_snr(g, detector, "own_snr")[0] > level)).sum() for g in grids)
    newtonian = paper.updated({"subtraction.rule": "newtonian"}).bright_rate(THRESHOLD)
    snr_ratio = ratio(template, newtonian) ** (1 / 3)
    yield Claim(
        "template_effect",
        "§IV C",
        "The full template makes no significant difference to the SNR (typical ratio)",
        1,
        snr_ratio,
        _SMALL,
        f"The cube root of the ratio of bright mergers a year, both with Q² = 2/5: {template * YEAR:.0f} with the "
        f"template and {newtonian * YEAR:.0f} without.",
        remark="It depends on how many heavy black holes there are, and so on the progenitors' range.",
    )
    heaviest = max(g.total_mass.max() for g in grids)
    band = {"detector.band": (detector.band[0], ISCO / heaviest)}
    yield Claim(
        "upper_limit_effect",
        "Eq. IV.23",
        "Lowering the upper limit of I to its least value changes I little (ratio)",
        1,
        supposing(paper, band, lambda b: b.detector.inspiral_integral) / detector.inspiral_integral,
        _SMALL,
        f"The heaviest binary, of {heaviest:.3g} M☉, reaches its ISCO at {ISCO / heaviest:.2g} Hz.",
        remark="The paper does not give its heaviest binary; ours follows from our range of progenitors.",
        consequence=WORDING,
        effect=f"Over the whole population, the full template changes the typical SNR by {snr_ratio - 1:.0%}.",
    )
    x_max, unresolved = _x_max(paper), paper.distribution(50.0, 60.0, snr_threshold=THRESHOLD).counts
    higher_start = supposing(paper, {"detector": ALIGO["detector"] | {"band": (20, 1700)}}, _x_max)
    with_aligo = supposing(paper, ALIGO, _x_max)
    yield Claim(
        "h_max",
        "Fig. 6",
        "h_max/h_c for one minute at 50 Hz",
        244.3,
        x_max,
        relative(0.02, f"The lower limit of I is not given; 20 Hz in place of 10 Hz gives {higher_start:.4g}."),
        "The inspiral amplitude at the threshold distance, with Q = 1 (Appendix E). Merger amplitudes take unresolved "
        f"sources up to {unresolved.amplitude[-1] / PAPER_UNIT:.0f}.",
        Change(_WITH_ALIGO, with_aligo, READING),
        "The text names A+.",
        MISTAKE,
        effect=f"h_max/h_c is {x_max:.0f} with {curve_words(paper)} and {with_aligo:.1f} with Advanced LIGO; "
        "the paper has 244.3.",
    )


def _departure(modes: ModeDistribution) -> float:
    """The largest |P/P_Rayleigh − 1| out to 5 rms. In the body alone, the unsubtracted signal is Rayleigh too."""
    return float(np.abs(over_rayleigh(modes, np.linspace(0.2, 5, 25)) - 1).max())


def _kept(paper: Background, duration: float) -> float:
    """P_r over P at 5 rms, where P is all power law."""
    plain, residual = paper.distribution(50.0, duration), paper.distribution(50.0, duration, snr_threshold=THRESHOLD)
    h = 5 * np.sqrt(plain.mean_square)
    return ratio(residual.pdf(h), plain.pdf(h))


def _gaussianity(paper: Background) -> Findings:
    year = {f: _departure(paper.distribution(f, YEAR, snr_threshold=THRESHOLD)) for f in PANELS}
    yield Claim(
        "residual_rayleigh_year",
        "§IV C",
        "P_r is Rayleigh for one year (largest departure)",
        0.01,
        np.fmax.reduce(list(year.values())),
        at_most("The level that §IV B calls very close to Gaussian."),
        f"Out to 5 times the rms: {', '.join(f'{value:.1g} at {f:g} Hz' for f, value in year.items())}.",
        consequence=CONCLUSION,
        conditions=f"One year, from 5 to 2000 Hz, without lensing; {removal(paper)}.",
        control=Control("No subtraction, at 50 Hz", _departure(paper.distribution(50.0, YEAR))),
    )
    hour = paper.distribution(50.0, 3600.0, snr_threshold=THRESHOLD)
    highest = paper.distribution(2000.0, 3600.0, snr_threshold=THRESHOLD)
    four, five = over_rayleigh(hour, [4, 5])
    yield Claim(
        "residual_rayleigh_hour",
        "§IV C",
        "For one hour, P_r is already much as for a year (largest departure from Rayleigh)",
        0.1,
        _departure(hour),
        at_most(BY_EYE),
        "At 50 Hz, out to 5 times the rms.",
        remark=f"The body, up to 2 rms, is within {rayleigh_departure(hour):.2g} of Rayleigh; but it is within "
        f"{rayleigh_departure(paper.distribution(50.0, 3600.0)):.2g} without any subtraction, and at 2000 Hz even "
        f"the subtracted body departs by {rayleigh_departure(highest):.2g}. "
        "The paper's word is loose, and it is right that the power law has gone.",
        effect=f"In an hour, P_r is still {four:.1f} times Rayleigh at 4 rms and {five:.0f} times at 5. Coming within "
        f"a tenth takes about {year[50.0] / 0.1 * YEAR / 86400:.0f} days.",
    )
    yield Claim(
        "power_law_gone_hour",
        "§IV C, §V",
        "Only times much below an hour keep a stretch of the power law (P_r/P at 5 rms, for one hour)",
        0.1,
        _kept(paper, 3600.0),
        at_most(BY_EYE),
        "At 50 Hz, where the unsubtracted P is all power law.",
        control=Control("One minute", _kept(paper, 60.0)),
    )
    left = residual_power(paper, 50.0, THRESHOLD)
    yield Claim(
        "variance_subtraction_time",
        "§IV C",
        "a is insensitive to T_sub (at T_sub = T, over T_sub = 0)",
        1,
        left,
        _SMALL,
        "The power that is left at 50 Hz.",
        Change(_WITH_ALIGO, supposing(paper, ALIGO, lambda b: residual_power(b, 50.0, THRESHOLD)), READING),
        effect=f"Subtraction removes {1 - left:.0%} of the power, which narrows the body in Figs. 5 and 7.",
    )


def claims(evidence: Evidence) -> Findings:
    yield from _criterion(evidence.paper)
    yield from cut_off.claims(evidence)
    yield from _gaussianity(evidence.paper)
    yield untestable(
        "hankel_unstable",
        "§IV C",
        "The direct Hankel transform is unstable far into the tail",
        "It describes the authors' code, which we have not seen. "
        "On a contour through the saddle the transform is stable.",
    )
    yield Slip(
        "§IV B, footnote",
        "The link, LIGO-T1800044, is the Advanced LIGO design curve. A+ is LIGO-T1800042.",
        "slip_noise_link",
    )

"""§IV C: which sources are bright, and how Gaussian the rest are."""

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import ANGULAR_EFFICIENCY, MPC, SOLAR_TIME, YEAR, C
from gwbdist.counts.selection import log_snr
from gwbdist.paper.audit.claims import cut_off, readings
from gwbdist.paper.audit.evidence import (
    ALIGO,
    ISCO,
    PAPER_UNIT,
    THRESHOLD,
    Evidence,
    Findings,
    by_frequency,
    curve_words,
    departure_to_five_rms,
    over_rayleigh,
    ratio,
    removal,
    supposing,
    with_linked_curve,
)
from gwbdist.paper.audit.ledger import (
    BY_EYE,
    CONCLUSION,
    GUESS,
    MISTAKE,
    NUMBER,
    OBSERVATION,
    READING,
    UNSTATED,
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
        Change(_WITH_ALIGO, _coefficient(with_linked_curve(paper)), READING),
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
            "Taking face-on binaries, averaged over the sky, so that Q² = 2/5,", 6 / (5 * ANGULAR_EFFICIENCY), GUESS
        ),
        "The match is exact, so the 3 is probably a convention and no error. But §IV C names no orientation, and the "
        "label of Eq. IV.11 is no support, since that equation averages over the inclination.",
        cause=UNSTATED,
        consequence=WORDING,
        effect="Eq. IV.24 is exact for face-on binaries averaged over the sky, a convention that the paper does not "
        f"state. Their SNR is {np.sqrt(prefactor / 3):.2f} times that of an average orientation.",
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
        reading="We take the least upper limit to be that of our heaviest binary. The statement holds for redshifted "
        f"total masses up to {ISCO / detector.frequency_at(0.8):.0f} M☉.",
        consequence=WORDING,
        effect="That is the worst case, of our heaviest binary. The statement holds up to "
        f"{ISCO / detector.frequency_at(0.8):.0f} M☉, and the full template changes the typical SNR by only "
        f"{snr_ratio - 1:.0%}.",
    )
    x_max, unresolved = _x_max(paper), paper.distribution(50.0, 60.0, snr_threshold=THRESHOLD).counts
    higher_start = supposing(paper, {"detector": ALIGO["detector"] | {"band": (20, 1700)}}, _x_max)
    with_aligo = _x_max(with_linked_curve(paper))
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
        effect=f"The paper has 244.3 h_c; we find {x_max:.0f} with {curve_words(paper)}, and {with_aligo:.1f} with "
        "Advanced LIGO.",
    )


def _kept(paper: Background, duration: float) -> float:
    """P_r over P at 5 rms, where P is all power law."""
    plain, residual = paper.distribution(50.0, duration), paper.distribution(50.0, duration, snr_threshold=THRESHOLD)
    h = 5 * np.sqrt(plain.mean_square)
    return ratio(residual.pdf(h), plain.pdf(h))


def _quartic_share(modes: ModeDistribution, h: float) -> float:
    """|d s²|/a at the saddle of the Gaussian part for an amplitude h, which lies at |q| = 2h/⟨h²⟩."""
    return ratio(modes.counts.moment(4) * h**2, 4 * modes.mean_square**3)


def _year(paper: Background) -> Findings:
    years = {f: paper.distribution(f, YEAR, snr_threshold=THRESHOLD) for f in PANELS}
    departures = {f: departure_to_five_rms(modes) for f, modes in years.items()}
    last_panel = departure_to_five_rms(paper.distribution(2000.0, YEAR, snr_threshold=20.0))
    cases = [*departures.values(), last_panel]
    yield Claim(
        "residual_rayleigh_year",
        "§IV C",
        "P_r is Rayleigh for one year (largest departure)",
        0.01,
        np.fmax.reduce(cases),
        readings.GAUSSIAN,
        f"Out to 5 times the rms: {by_frequency(departures, '.1g')}. With the threshold of 20 that Fig. 5 uses at "
        f"2000 Hz, it is {last_panel:.1g}.",
        consequence=CONCLUSION,
        conditions=f"One year, from 5 to 2000 Hz, without lensing; {removal(paper)}.",
        control=Control("Subtracting nothing at 50 Hz", departure_to_five_rms(paper.distribution(50.0, YEAR))),
        cases=cases,
        reading="We subtract without lensing, and remove every bright source. The next rows test the other readings.",
    )
    yield from readings.gaussianity(paper)
    printed = {f: _quartic_share(modes, threshold_edge(paper, YEAR, f)[0]) for f, modes in years.items()}
    far = [_quartic_share(modes, 5 * np.sqrt(modes.mean_square)) for modes in years.values()]
    yield Claim(
        "saddle_quadratic",
        "§IV C",
        "At the saddle, the quadratic term of G dominates for one year (quartic term over quadratic)",
        0.1,
        np.fmax.reduce(list(printed.values())),
        at_most("We read much smaller as a tenth or less."),
        f"From the second and fourth moments of the unresolved sources: {by_frequency(printed, '.0e')}. Subtraction "
        "leaves b = 0, so the cubic term vanishes.",
        cases=list(printed.values()),
        reading="We put the saddle at h_max, as printed. Appendix E has h there; at 5 rms that gives "
        f"{np.fmin.reduce(far):.0e} to {np.fmax.reduce(far):.0e}, which passes too.",
    )


def _shorter_times(paper: Background) -> Findings:
    yield Claim(
        "power_law_gone_hour",
        "§IV C, §V",
        "For one hour, as for a year, no stretch of the power law is left (P_r/P at 5 rms)",
        0.1,
        _kept(paper, 3600.0),
        at_most(BY_EYE),
        "At 50 Hz, where the unsubtracted P is all power law.",
        control=Control("Taking one minute", _kept(paper, 60.0)),
        reading="We read the likeness to longer times as the loss of the power law, which is the paragraph's subject. "
        f"The Advanced LIGO curve gives {_kept(with_linked_curve(paper), 3600.0):.0e}. The next row asks instead how "
        "Gaussian an hour is.",
    )
    hour = paper.distribution(50.0, 3600.0, snr_threshold=THRESHOLD)
    four, five = over_rayleigh(hour, [4, 5])
    yield Claim(
        "residual_rayleigh_hour",
        "§IV C",
        "For one hour, P_r is Rayleigh out to 5 rms (largest departure)",
        0.1,
        departure_to_five_rms(hour),
        at_most(BY_EYE),
        "At 50 Hz. The paper does not claim this much.",
        remark=f"Up to 2 rms, the departure is only {rayleigh_departure(hour):.1%}.",
        consequence=WORDING,
        effect=f"In an hour, P_r is {four:.1f} times Rayleigh at 4 rms, and {five:.0f} times at 5 rms, beyond which "
        f"lie {hour.sf(5 * np.sqrt(hour.mean_square)):.0e} of the modes.",
        origin=OBSERVATION,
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
        Change(_WITH_ALIGO, residual_power(with_linked_curve(paper), 50.0, THRESHOLD), READING),
        effect=f"Subtraction removes {1 - left:.0%} of the power, which narrows the body in Figs. 5 and 7.",
        reading="This is close to our own bound of a fifth, and our assumptions move it to either side of that, as the "
        "table of them shows. So it is no evidence for either noise curve.",
    )


def claims(evidence: Evidence) -> Findings:
    yield from _criterion(evidence.paper)
    yield from cut_off.claims(evidence)
    yield from _year(evidence.paper)
    yield from _shorter_times(evidence.paper)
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
        NUMBER,
    )

"""Appendix D, and the lensing shift of §IV B."""

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import MPC, YEAR
from gwbdist.counts.lensing import Magnification, einstein_angle
from gwbdist.paper.audit.evidence import Evidence, Findings, by_frequency, farthest, ratio, supposing
from gwbdist.paper.audit.ledger import (
    CORRECTION,
    GUESS,
    MISTAKE,
    NUMBER,
    NUMERICAL,
    OBSERVATION,
    ORDER,
    STATEMENT,
    TWO_DIGITS,
    Change,
    Claim,
    Slip,
    absolute,
    at_most,
)
from gwbdist.paper.figures import PANELS


def _width_errors(paper: Background, width: str) -> list[float]:
    depths = paper.optical_depth(np.array([1.0, 2.0, 5.0, 10.0]))
    return [abs(Magnification(g, width).sigma / Magnification(g, "solved").sigma - 1) for g in depths]


def _model(paper: Background) -> Findings:
    hubble = paper.cosmology.hubble_constant
    angle, little_h = float(einstein_angle(1.0, hubble)), hubble * MPC / 1e5
    with_printed = Magnification(float(paper.optical_depth(10.0)) * (2.1e-14 / angle) ** 2, "printed").mean
    yield Claim(
        "einstein_angle",
        "Eq. D.5",
        "The coefficient of θ_E",
        2.1e-14,
        angle,
        TWO_DIGITS,
        "Eqs. D.2 and D.4, for masses in M☉.",
        Change("Dividing by h = H0/(100 km/s/Mpc)", angle / little_h, GUESS),
        f"But θ_E ∝ (M H0)^2/3, so no choice of units gives 1/h; masses in M☉/h give "
        f"{angle / little_h ** (2 / 3):.3g}. A factor of 3/2 fits as well, with {1.5 * angle:.3g}.",
        MISTAKE,
        effect=f"If the authors used it, the optical depth is {(2.1e-14 / angle) ** 2:.1f} times too large, and ⟨μ⟩ at "
        f"z = 10 is {with_printed:.3f} in place of {paper.magnification(10).mean:.3f}. They report an excess of 6.3%.",
    )
    yield Claim(
        "strong_lensing_depth",
        "Appendix D",
        "τ(μ > 2) at z = 5",
        1e-2,
        np.pi * float(paper.optical_depth(5.0)),
        at_most("The paper's bound."),
        "π g(z), over the halo mass function of Tinker et al. (2008).",
    )
    yield Claim(
        "optical_depth",
        "Eq. D.19",
        "g at z = 10",
        1e-2,
        float(paper.optical_depth(10.0)),
        at_most("The paper's bound."),
        "Eq. D.6, at the highest redshift that the paper quotes.",
    )
    mu = np.exp(np.linspace(-3, 9, 240_001))
    yield Claim(
        "magnification_normalised",
        "Eq. D.21",
        "φ(μ|z) integrates to 1",
        1,
        float(np.trapezoid(paper.magnification(5.0).pdf(mu), mu)),
        NUMERICAL,
        "By quadrature, at z = 5.",
    )
    errors = _width_errors(paper, paper.scenario.lensing.width)
    yield Claim(
        "lensing_width",
        "Eq. D.19",
        "σ is right to a few percent (largest relative error)",
        0.05,
        max(errors),
        at_most("We read a few percent as five."),
        "Against the solution of Eq. D.18, from z = 1 to 10.",
        Change("The exponent 1/2 in place of 2/3", max(_width_errors(paper, "square_root")), CORRECTION, amends=True),
        "The left side of Eq. D.18 tends to σ², so the expansion gives a square root.",
        MISTAKE,
        STATEMENT,
        cases=errors,
        effect=f"Fig. 10 is too narrow below μ = 1, and ⟨μ⟩ at z = 10 is {paper.magnification(10).mean:.3f}, not 1. "
        "The paper reports that excess itself, so its results seem to use the printed exponent.",
    )
    for z, mean, tolerance in (
        (1, 1.02, absolute(0.005, "Half of the last printed digit.")),
        (10, 1.063, absolute(0.01, "A sixth of the excess over 1, since the range of lens masses is not given.")),
    ):
        with_root = Magnification(float(paper.optical_depth(z)), "square_root").mean
        method = f"With the exponent 1/2 in Eq. D.19 it is {with_root:.3f}."
        yield Claim(
            f"mean_magnification_z{z}",
            "Eq. D.21",
            f"⟨μ⟩ at z = {z}" + ", which the paper gives as its excess over 1" * (z == 10),
            mean,
            paper.magnification(z).mean,
            tolerance,
            method,
        )


def _median_shift(background: Background, frequency: float = 50.0) -> float:
    plain, lensed = (background.distribution(frequency, YEAR, lensing) for lensing in (False, True))
    if not plain.mean_square:
        return np.nan
    h = np.sqrt(plain.mean_square) * np.geomspace(0.3, 1.5, 200)
    return ratio(np.interp(0.5, lensed.cdf(h), h), np.interp(0.5, plain.cdf(h), h)) - 1


def claims(evidence: Evidence) -> Findings:
    paper, solved = evidence.paper, {"lensing.width": "solved"}
    yield from _model(paper)
    shifts, solved_shift = {f: _median_shift(paper, f) for f in PANELS}, supposing(paper, solved, _median_shift)
    yield Claim(
        "lensing_shift",
        "§IV B",
        "Lensing shifts P to larger strains by about a percent",
        0.01,
        farthest(shifts.values(), 0.01),
        ORDER,
        f"The shift of the median, with Eq. D.19 as printed: {by_frequency(shifts, '.1%')}.",
        cases=list(shifts.values()),
    )
    yield Claim(
        "lensing_shift_unit_mean",
        "§IV B, Appendix D",
        "The shift remains when ⟨μ⟩ = 1, as the model requires",
        0.01,
        solved_shift,
        ORDER,
        "The shift of the median at 50 Hz, with σ solved from Eq. D.18.",
        remark="In the body of P only ⟨μ⟩ counts, so the shift comes from the exponent in Eq. D.19, "
        "which makes ⟨μ⟩ > 1. The abstract does not rest on it.",
        cause=MISTAKE,
        consequence=NUMBER,
        effect=f"As printed, the median amplitude shifts by {np.fmin.reduce(list(shifts.values())):z.1%} to "
        f"{np.fmax.reduce(list(shifts.values())):z.1%}, depending on the frequency. With a mean magnification of 1, it "
        f"shifts by {solved_shift:z.2%} at 50 Hz.",
        origin=OBSERVATION,
    )
    yield Slip("Eq. D.4", "The first line is θ_E, not Σ_crit. The second is right.", "slip_critical_density")
    yield Slip("Eq. D.9", "The exponent has the wrong sign. Eq. D.13 has the right one.", "slip_continuity_sign")

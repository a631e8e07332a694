"""Figs. 1, 2 and 4, the scalings of §IV A, and Appendix C."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import RATE_UNIT, YEAR
from gwbdist.counts.spectrum import omega_gw
from gwbdist.paper.audit.evidence import ISCO, PAPER_N0, Evidence, Findings, by_frequency, ratio, slope, supposing
from gwbdist.paper.audit.ledger import (
    BY_EYE,
    GUESS,
    NUMBER,
    NUMERICAL,
    OBSERVATION,
    ORDER,
    SLOPE,
    Change,
    Claim,
    Slip,
    at_least,
    at_most,
    untestable,
)
from gwbdist.paper.figures.fig02_generating_function import table as fig02_generating_function
from gwbdist.paper.figures.fig04_energy_spectrum import table as fig04_energy_spectrum
from gwbdist.populations.grid import PopulationGrid
from gwbdist.validation.phinney import phinney_omega

#: In M☉. The paper does not tell neutron stars from black holes; this is the usual line.
_HEAVIEST_STAR = 3.0


def _share(background: Background, frequency: float, weight: Callable[[PopulationGrid], Any]) -> float:
    """Ω_gw with each cell of the grid weighted, over Ω_gw itself."""
    if np.isnan(frequency):
        return np.nan
    weighted = sum(omega_gw(grid, np.array(frequency), weight(grid)) for grid in background.grids.values())
    return ratio(weighted, background.omega_gw(frequency))


def _scalings(toy: Background) -> Findings:
    laws: list[tuple[str, str, str, float, Callable[[float], Any]]] = [
        ("source_density", "Fig. 1", "dN/df ∝ f^-11/3", -11 / 3, toy.sources_per_frequency),
        ("variance", "§IV A", "a ∝ f^-7/3", -7 / 3, lambda f: toy.distribution(f, YEAR).mean_square),
        ("tail", "§IV A", "b ∝ f^-7/2", -7 / 2, lambda f: toy.distribution(f, YEAR).tail_coefficient),
        ("omega", "§IV A", "Ω_gw ∝ f^2/3 at low frequencies", 2 / 3, toy.omega_gw),
    ]
    for name, where, statement, exponent, function in laws:
        method = (
            "Measured from 1 to 5 Hz in the simplified model. It follows from the paper's waveform, which we share."
        )
        value = slope(function, 1.0, 5.0)
        yield Claim(f"{name}_slope", where, statement, exponent, value, SLOPE, method)

    plateaus = {f: -toy.distribution(f, YEAR).log_characteristic(1e40) for f in fig02_generating_function.FREQUENCIES}
    lower = [level for f, level in plateaus.items() if f < 500]
    yield Claim(
        "plateau_shared",
        "Fig. 2",
        "−N0 G has one plateau below 500 Hz (lowest over highest)",
        0.9,
        ratio(min(lower), max(lower)),
        at_least(BY_EYE),
        "From 1 to 100 Hz, which is our choice, since the caption names no frequencies. The plateau is the number of "
        f"mergers in a year, {max(lower):.3g}.",
    )
    yield Claim(
        "plateau_500_hz",
        "Fig. 2",
        "The plateau is lower at 500 Hz (over the highest)",
        0.9,
        ratio(plateaus[500.0], max(lower)),
        at_most(BY_EYE),
        f"Only {plateaus[500.0]:.3g} sources a year reach 500 Hz.",
    )


def _maxima(background: Background) -> list[float]:
    """The local maxima of Ω_gw in Hz that stand 1% above the dip on their left; lesser ones are ripples."""
    table, notes = fig04_energy_spectrum.compute(background)
    frequency, omega = table["frequency [Hz]"], table["Omega_gw [1]"]
    peaks = [0, *(np.searchsorted(frequency, f) for f in notes["maxima_hz"])]
    return [frequency[k] for before, k in pairwise(peaks) if omega[k] > 1.01 * omega[before:k].min()]


def _figure(paper: Background) -> Findings:
    maxima = _maxima(paper)
    first, last = maxima[0] if maxima else np.nan, maxima[-1] if maxima[1:] else np.nan
    found = f"The maxima that stand out by 1% or more lie at {' and '.join(f'{f:.0f}' for f in maxima)} Hz."
    yield Claim("first_maximum", "Fig. 4", "Frequency of the first maximum, in Hz", 100, first, ORDER, found)
    heavier = supposing(paper, {"population.progenitor_mass_range": (11, 80)}, lambda b: len(_maxima(b)))
    yield Claim(
        "second_maximum",
        "Fig. 4",
        "Frequency of the second maximum, in Hz",
        1000,
        last,
        ORDER,
        found,
        reading="The paper gives no range of progenitors. Ours begins at 8 M☉, and this maximum depends on that: with "
        f"progenitors from 11 M☉, the number of maxima is {heavier:.0f}.",
    )
    for name, kind, frequency, members in (
        ("first", "black holes", first, lambda g: np.minimum(g.rates.m1, g.rates.m2) > _HEAVIEST_STAR),
        ("second", "neutron stars", last, lambda g: np.maximum(g.rates.m1, g.rates.m2) <= _HEAVIEST_STAR),
    ):
        yield Claim(
            f"{name}_maximum_sources",
            "Fig. 4",
            f"Pairs of {kind} make the {name} maximum (their share)",
            0.5,
            _share(paper, frequency, members),
            at_least("A majority."),
            f"We divide neutron stars from black holes at {_HEAVIEST_STAR:g} M☉.",
        )
    inspiral = _share(paper, last, lambda g: last * (1 + g.redshift[:, None]) * g.total_mass < ISCO)
    yield Claim(
        "second_maximum_inspiral",
        "Fig. 4",
        "The second maximum is emitted before the ISCO, where the waveform suits neutron stars (share)",
        0.5,
        inspiral,
        at_least("A majority."),
        "The paper, like us, gives every binary the merger and ring-down of two black holes (Eq. III.10).",
        remark="Neutron stars merge differently, so the height and place of this maximum belong to the template.",
        effect=f"{1 - inspiral:z.0%} of Ω_gw at {last:.0f} Hz comes from beyond the ISCO, where neutron stars are "
        "given the merger of two black holes.",
        origin=OBSERVATION,
    )
    bent = {f: ratio(paper.omega_gw(f), paper.omega_gw(1.0) * f ** (2 / 3)) for f in (100.0, 300.0, 1000.0)}
    yield Claim(
        "omega_break",
        "§IV B",
        "From 100 Hz on, Ω_gw departs from f^2/3 (ratio to that law)",
        0.9,
        np.fmax.reduce(list(bent.values())),
        at_most("We read a significant departure as a tenth or more."),
        f"The power law is anchored at 1 Hz. The ratio is {by_frequency(bent)}.",
        cases=list(bent.values()),
    )
    omega = float(paper.omega_gw(25.0))
    scale = PAPER_N0 / paper.total_sources
    yield Claim(
        "omega_below_limit",
        "Fig. 4",
        "The model lies below the O3 limit at 25 Hz",
        fig04_energy_spectrum.O3_LIMIT,
        omega,
        at_most("It is an upper limit."),
        "Eq. IV.14.",
        Change(
            "Taking the paper's N0 as the number formed by today, in place of its merger rate,", omega * scale, GUESS
        ),
        f"That cuts the rate to {scale * sum(g.light_cone_rate for g in paper.grids.values()) / RATE_UNIT:.0f} "
        "Gpc⁻³ yr⁻¹, against the paper's own 1000. The paper prints no Ω_gw, and says that the overall amplitude is "
        "not its concern. Our assumptions move it by factors of a few.",
        effect=f"At the stated rate, our Ω_gw at 25 Hz is {omega / fig04_energy_spectrum.O3_LIMIT:.1f} times the "
        "O3 limit. Our assumptions move that by factors of a few, and the paper says that the overall amplitude is not "
        "its concern.",
        origin=OBSERVATION,
    )
    yield untestable(
        "o3_limit",
        "§I",
        "The O3 upper limit on Ω_gw at 25 Hz",
        "It is quoted from LIGO, Virgo and KAGRA, and rests on their strain data.",
        fig04_energy_spectrum.O3_LIMIT,
    )


def claims(evidence: Evidence) -> Findings:
    paper = evidence.paper
    yield from _scalings(evidence.toy)
    yield from _figure(paper)
    yield Claim(
        "phinney",
        "Appendix C",
        "Eq. IV.14 agrees with Phinney's formula (ratio at 25 Hz)",
        1,
        ratio(paper.omega_gw(25.0), phinney_omega(paper, 25.0)),
        NUMERICAL,
        "Phinney's is written separately, from the radiated energy.",
    )
    stretched = _share(paper, 25.0, lambda grid: 1 + grid.redshift[:, None])
    yield Slip("Eq. IV.4", "t* stands where the time to coalescence belongs.", "slip_jacobian")
    yield Slip(
        "Eqs. IV.15–IV.18",
        "T stands for the source-frame interval T/(1+z). Taken literally, "
        f"it makes Ω_gw at 25 Hz {stretched:.1f} times "
        "that of Eq. IV.14. Only the authors' code could tell whether the figures follow it.",
        "slip_time_dilation",
        NUMBER,
        stretched,
    )
    yield Slip(
        "Eq. IV.11",
        "It is labelled face-on, but its factor comes from Eq. IV.9, the average over the inclination. The average is "
        "what Ω_gw needs, so only the label is wrong.",
        "slip_face_on",
    )
    yield Slip(
        "Fig. 4", "Δf is 0.25 Hz in the caption and 25 Hz in the text. We follow the caption.", "slip_resolution"
    )
    yield Slip(
        "Eq. C.4",
        "It should read −(8/3)(1 − y). The dependence is mild, as the text says, but because y is near 1, not near 0.",
        "slip_formation_slope",
    )

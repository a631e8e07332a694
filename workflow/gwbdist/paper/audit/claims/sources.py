"""The constants of §II and §III, and Appendix A."""

import numpy as np

from gwbdist.background import Background
from gwbdist.config.populations import StellarRemnants
from gwbdist.constants import YEAR, C
from gwbdist.detectors.antenna import antenna_distribution, antenna_patterns
from gwbdist.paper.audit.claims import normalisation
from gwbdist.paper.audit.evidence import ISCO, Evidence, Findings
from gwbdist.paper.audit.ledger import (
    CORRECTION,
    GUESS,
    MISTAKE,
    NUMBER,
    NUMERICAL,
    READING,
    TWO_DIGITS,
    WORDING,
    Change,
    Claim,
    Slip,
    absolute,
    relative,
)
from gwbdist.populations.models.formation import formation_density
from gwbdist.populations.models.stellar_remnants import remnant_mass
from gwbdist.waveforms.waveform import time_to_coalescence


def _constants(paper: Background) -> Findings:
    lifetime = float(time_to_coalescence(2 / YEAR, 1.0)) / YEAR
    yield Claim(
        "lifetime",
        "Eq. III.8",
        "τ0 in years for a period of one year and a chirp mass of 1 M☉",
        3.226e17,
        lifetime,
        relative(1e-3, "Four digits are printed, and it follows from constants alone."),
        "The first line of the equation, with the IAU's GM☉ and Julian years.",
        Change("Rounding c to 3e8 m/s", lifetime * (3e8 / C) ** 5, GUESS),
        "Rounded constants would explain a difference this small.",
        consequence=WORDING,
        effect=f"The illustration is off by {3.226e17 / lifetime - 1:.1%}, and no result depends on it.",
    )
    yield Claim(
        "isco_frequency",
        "§III A",
        "Wave frequency at the ISCO for a total mass of 1 M☉, in Hz",
        2200,
        ISCO,
        TWO_DIGITS,
        "Twice the orbital frequency at r = 6GM/c².",
        Change("Reading it as the orbital frequency", ISCO / 2, READING),
        "§IV C doubles it to get the wave frequency.",
        MISTAKE,
        WORDING,
        "The footnote gives the orbital frequency, and calls it that of the wave. Nothing else is affected.",
    )
    cosine, phi = (np.arange(400) + 0.5) / 400, np.linspace(0, np.pi, 16, endpoint=False)[:, None]
    yield Claim(
        "angular_efficiency",
        "Eq. II.6",
        "F = 2/5 for an interferometer",
        0.4,
        float(np.square(antenna_patterns(cosine, phi)).sum(axis=0).mean()),
        NUMERICAL,
        "F+² + F×² of §III A, averaged over the sky.",
    )
    mean_square = paper.antenna.moment(2, paper.step)
    yield Claim(
        "antenna_mean_square",
        "Eq. IV.9",
        "⟨Q²⟩ = 4/25",
        4 / 25,
        mean_square,
        NUMERICAL,
        "Eq. III.5, averaged over the sky and the inclination.",
        Change(
            "Averaging over a polarisation angle too",
            antenna_distribution("polarised", paper.step).moment(2, paper.step),
            CORRECTION,
        ),
        "The printed patterns have no such angle, and give 37/225.",
        MISTAKE,
        effect=f"The power in a mode is {mean_square * 25 / 4 - 1:.1%} higher than Ω_gw implies.",
    )
    z = np.linspace(0, 20, 20001)
    history = formation_density(StellarRemnants(formation_jacobian=False), paper.cosmology, z)
    yield Claim(
        "formation_peak",
        "Eq. A.2",
        "Formation peaks at z = 2",
        2,
        z[history.argmax()],
        absolute(0.01, "An exact value, found on a grid."),
        "The maximum of φ(z*) for σ = √6.",
    )


def claims(evidence: Evidence) -> Findings:
    yield from _constants(evidence.paper)
    yield from normalisation.claims(evidence)
    yield Slip(
        "Eq. III.3",
        "The chirp mass lacks the factor 1 + z that it has in Eq. III.2. P does not depend on the phase.",
        "slip_phase_redshift",
    )
    yield Slip(
        "Eq. III.19",
        "It averages over the light cone, while the text calls it the present-day rate. The row on the merger rate "
        "today gives the effect.",
        "slip_rate",
        NUMBER,
    )
    yield Slip(
        "Eqs. IV.19, IV.20",
        f"The measure over the sky and the inclination lacks its factor 1/(8π). Taken literally, it makes G "
        f"{8 * np.pi:.0f} times too large. Only the authors' code could tell whether the figures follow it.",
        "slip_measure",
        NUMBER,
        8 * np.pi,
    )
    yield Slip(
        "Eqs. IV.19, IV.20",
        "The amplitude in the Bessel function lacks the orientation factor Q of Eq. III.9, although the angles are "
        "integrated over.",
        "slip_orientation",
    )
    stars = np.arange(31.0, 200.0)
    yield Slip(
        "Eq. A.3",
        "Its last branch is a fit for stars below 50 M☉, and is printed without that limit. At solar metallicity it "
        f"turns negative from {stars[remnant_mass(stars, 1.0) < 0][0]:.0f} M☉ on. We put a floor under it.",
        "slip_remnant_mass",
    )

"""What a spectrum is set beside: the LVK's upper limit, and a user's sensitivity curve."""

import re
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import GPC
from gwbdist.errors import InputError
from gwbdist.inputs.labels import Measure
from gwbdist.inputs.noise import STRAIN_WORDS
from gwbdist.inputs.spectra import Spectrum, read_spectrum
from gwbdist.populations.cosmology import load_cosmology

#: The LVK's 95% upper limit after O4a on a spectrum ∝ f^(2/3), and its frequency in Hz (arXiv:2508.20721).
O4A_LIMIT, LIMIT_FREQUENCY = 2.0e-9, 25.0
#: The least value of a curve in Ω_gw lies in this range. That of a strain noise curve lies below it.
_PLAUSIBLE = (1e-19, 1e3)
#: Below this frequency in Hz, values as faint as this are typical of a characteristic strain, and not of Ω_gw.
_NANOHERTZ, _FAINT = 1e-7, 1e-13
_OMEGA = re.compile(r"omega|(?<![a-z])om(gw)?(?![a-z])|energy[-_ ]density", re.IGNORECASE)
#: The square of H0 in units of 100 km/s/Mpc, or of the number that it names, as in h_70^2.
_LITTLE_H = re.compile(
    r"(?:(?<![a-z])|(?<=mega)|(?<=gw))h_?(?:0|(100|[5-7]\d))?[ _]?(?:\^?2(?!\d)|sq(?:uared)?)", re.IGNORECASE
)
_NOISE = re.compile(r"(?<![a-z])(asd|psd|s_?(h|n|eff)|strain|residuals?)(?![a-z])", re.IGNORECASE)
_SENSITIVITY = Measure(
    known=r"\^2|squared|[*·×](?= ?(h|omega))", about="omega\\w*|h_?c|strain|sensitivity|second column", free_text=True
)


def o4a_limit(low: float, high: float) -> tuple[Array, Array] | None:
    """Three frequencies in Hz about the limit's, and its power law there; None if it is not from `low` to `high`."""
    f = LIMIT_FREQUENCY * np.array([0.7, 1.0, 1 / 0.7])
    return (f, O4A_LIMIT * (f / LIMIT_FREQUENCY) ** (2 / 3)) if low <= LIMIT_FREQUENCY <= high else None


def _as_omega(curve: Spectrum, hubble_constant: float) -> Array:
    """From Ω_gw, h²Ω_gw or a characteristic strain. The column's name says which, or else the header's comments."""
    label, reading = curve.label, curve.reading
    own = " ".join((label.name, *label.notes, label.description))
    comments = [text for text in label.comments if _LITTLE_H.search(text) or STRAIN_WORDS.search(text)]
    named = bool(_OMEGA.search(own) or STRAIN_WORDS.search(own) or _LITTLE_H.search(own))
    text = own if named or not comments else comments[0]
    if (
        _NOISE.search(label.name)
        and not named
        or "/" in "".join(note for note in label.notes if _LITTLE_H.search(note))
    ):
        raise InputError(
            f"{reading.source}: the column {curve.title!r} is not Omega_gw, h^2 Omega_gw or a characteristic strain. "
            "A strain noise curve belongs in --detector"
        )
    if STRAIN_WORDS.search(text) and not _OMEGA.search(text):
        h0 = hubble_constant * 1e6 / GPC
        power = curve.values if re.search(r"\^2|squared", label.name) else curve.values**2
        omega, meaning = 2 * np.pi**2 * curve.frequency**2 * power / (3 * h0**2), "a characteristic strain"
    elif little := _LITTLE_H.search(text):
        omega, meaning = curve.values / (hubble_constant / float(little[1] or 100)) ** 2, f"{little[0]} Omega_gw"
    elif re.search(r"\^2|squared|(?<![a-z])h_?\d*[ _*]?(?=Omega)|(?<=[ _*])h_?\d*$", label.name) or "^2" in own:
        raise InputError(
            f"{reading.source}: the column {curve.title!r} holds a power or a factor that is not understood; "
            "give Omega_gw or h^2 Omega_gw"
        )
    else:
        omega, meaning = curve.values, ""
    converted = f"{meaning}, and are converted to Omega_gw with H0 = {hubble_constant:.4g} km/s/Mpc"
    reading.assumptions.append(f"The values are {converted if meaning else 'Omega_gw itself, with no factor of h²'}.")
    if comments and not (named and (meaning or reading.ignored)):
        reading.warnings.append(
            f"The header says {comments[0]!r}, but not of which column. The values are taken to be "
            f"{meaning or 'Omega_gw itself'}; put that in the column's name, or remove the comment."
        )
    return omega


def read_sensitivity(
    source: Any,
    column: int | str | None = None,
    keys: str = "posterior.sensitivity_",
    hubble_constant: float | None = None,
) -> tuple[Array, Array]:
    """Frequencies in Hz and Ω_gw, from a table in any container. Messages put `keys` before the word "column".

    `hubble_constant`, in 1/s and by default Planck18's, converts h²Ω_gw and a characteristic strain.
    """
    try:
        curve = read_spectrum(source, column=column, what="Omega_gw", keys="<keys>", measure=_SENSITIVITY)
    except InputError as error:
        raise InputError(str(error).replace("<keys>.", keys)) from None
    omega = _as_omega(curve, (hubble_constant or load_cosmology(CosmologyConfig()).hubble_constant) * GPC / 1e6)
    if not _PLAUSIBLE[0] <= (least := omega.min()) <= _PLAUSIBLE[1]:
        raise InputError(
            f"{curve.reading.source}: the least value of column {curve.column} is {least:.3g}, which is not a "
            "sensitivity in Omega_gw. A strain noise curve belongs in --detector"
        )
    if omega is curve.values and curve.frequency[0] < _NANOHERTZ and least < _FAINT and not _OMEGA.search(curve.title):
        curve.reading.warnings.append(
            f"The values are taken to be Omega_gw, but {least:.2g} is more like a pulsar array's characteristic "
            "strain. Name the column `Omega_gw` or `h_c` to settle it."
        )
    curve.reading.content = "a sensitivity curve"
    curve.reading.report()
    return curve.frequency, omega

"""The gain of any non-precessing approximant of LALSuite, without spin or tides, and seen face-on."""

from contextlib import suppress
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.fields import suggest
from gwbdist.constants import GPC, SOLAR_TIME
from gwbdist.errors import InputError
from gwbdist.inputs.manifest import WAVEFORM_NAMES
from gwbdist.waveforms.waveform import chirp_mass, newtonian_amplitude

#: A signal ends where its gain has fallen to this for good.
LEAST_GAIN = 1e-5
#: Mf at the innermost stable orbit, where an approximant with no merger ends; and an Mf past every ring-down.
_LAST_ORBIT, _BEYOND = 1 / (6**1.5 * np.pi), 0.29
#: In M☉. The gain does not depend on it, but some approximants refuse one or the other.
_TOTAL_MASSES = (50.0, 5.0)
_COLUMNS = 512
#: The number of rows and the least η, for approximants in the frequency domain and for the slow ones in time.
_ROWS = {True: (64, 1e-3), False: (24, 0.02)}


def _lalsimulation(name: str) -> Any:
    try:
        import lalsimulation
    except ImportError:
        raise InputError(
            f"waveform: {name!r} is not built in; {suggest(name, WAVEFORM_NAMES)} (LALSuite's other approximants need "
            "`pip install lalsuite`)"
        ) from None
    return lalsimulation


def approximant(name: str) -> int:
    """LALSuite's number for an approximant that can serve."""
    sim = _lalsimulation(name)
    spins = {
        sim.GetStringFromApproximant(k): (k, sim.SimInspiralGetSpinSupportFromApproximant(k))
        for k in range(sim.NumApproximants)
        if sim.SimInspiralImplementedFDApproximants(k) or sim.SimInspiralImplementedTDApproximants(k)
    }
    usable = {
        key: k for key, (k, spin) in spins.items() if spin in (sim.SIM_INSPIRAL_SPINLESS, sim.SIM_INSPIRAL_ALIGNEDSPIN)
    }
    if name not in usable:
        cause = "is for precessing spins" if name in spins else "is unknown"
        choices = ", ".join(dict.fromkeys([*WAVEFORM_NAMES, *sorted(usable)]))
        hint = suggest(name, [*WAVEFORM_NAMES, *usable])
        raise InputError(f"waveform: {name!r} {cause}; {hint if hint.endswith('?') else ''} The choices are {choices}")
    return usable[name]


def _gain(number: int, total_mass: float, eta: float, mf: Array) -> Array:
    import lal
    import lalsimulation as sim

    m1, m2 = total_mass * (1 + np.array([1, -1]) * np.sqrt(max(1 - 4 * eta, 0))) / 2
    binary, hertz = (m1 * lal.MSUN_SI, m2 * lal.MSUN_SI, *[0.0] * 6), 1 / (total_mass * SOLAR_TIME)

    def over_newtonian(strain: Array, f: Array) -> Array:
        return (np.abs(strain) / newtonian_amplitude(f, chirp_mass(m1, m2), GPC)) ** 2

    if sim.SimInspiralImplementedFDApproximants(number):
        with suppress(RuntimeError):  # not all take a list of frequencies, or start as low
            f = lal.CreateREAL8Sequence(mf.size)
            f.data = mf * hertz
            plus, _ = sim.SimInspiralChooseFDWaveformSequence(0.0, *binary, f.data[0], GPC, 0.0, None, number, f)
            return over_newtonian(plus.data.data, f.data)
    # From an even grid of frequencies. Below its start, ln(gain) goes as (Mf)^(2/3): the first post-Newtonian order.
    start, spacing = 0.003 * (0.25 / eta) ** (3 / 8), hertz / 2**17
    band = spacing, start * hertz, hertz / 2, start * hertz
    plus, _ = sim.SimInspiralFD(*binary, GPC, 0.0, 0.0, 0.0, 0.0, 0.0, *band, None, number)
    f = plus.deltaF * np.arange(1, plus.data.length)
    gain, trusted = over_newtonian(plus.data.data[1:], f), 1.5 * start
    return np.interp(np.maximum(mf, trusted) * hertz, f, gain, right=0.0) ** np.minimum(mf / trusted, 1) ** (2 / 3)


def lalsuite_gain(name: str, eta: float, mf: Array) -> Array | None:
    """|h̃|² over the Newtonian, at rising Mf in geometric units; None if the approximant refuses this η."""
    import lal

    number, level = approximant(name), lal.GetDebugLevel()
    lal.ClobberDebugLevel(0)
    try:
        for total_mass in _TOTAL_MASSES:
            with suppress(RuntimeError):
                return _gain(number, total_mass, eta, mf)
    finally:
        lal.ClobberDebugLevel(level)
    return None


def _end(mf: Array, gain: Array) -> float:
    last = np.flatnonzero(gain > LEAST_GAIN)[-1]
    if last == mf.size - 1:
        return _LAST_ORBIT
    above, below = np.log(gain[last]), np.log(max(gain[last + 1], 1e-300))
    return float(np.interp(np.log(LEAST_GAIN), [below, above], [mf[last + 1], mf[last]]))


def tabulate_gain(name: str) -> dict[str, Any]:
    """The fields of a `TabulatedWaveform`."""
    rows, least = _ROWS[bool(_lalsimulation(name).SimInspiralImplementedFDApproximants(approximant(name)))]
    # The rows are close at both ends: the gain goes as a power of small η, and the ring-down moves fastest near 1/4.
    dense = np.geomspace(least, 0.25, 2000)
    place = np.log(dense) / 100 + dense + 3 * dense**2
    fine, found = _BEYOND * np.linspace(0, 1, 8 * _COLUMNS)[1:] ** 1.5, {}
    for eta in np.interp(np.linspace(place[0], place[-1], rows), place, dense):
        gain = lalsuite_gain(name, eta, fine)
        if gain is not None and np.isfinite(gain).all() and abs(gain[0] - 1) < 0.05:
            found[eta] = gain
    if len(found) < rows / 3:
        raise InputError(
            f"waveform: LALSuite does not give {name} for point masses here. It may need data files that lalsuite "
            f"does not ship, or tides; {suggest('', [*WAVEFORM_NAMES, 'IMRPhenomD', 'TaylorF2'])}"
        )
    ends = np.array([_end(fine, gain) for gain in found.values()])
    reach = 1.05 * ends.max()
    x, table = np.linspace(0, reach ** (2 / 3), _COLUMNS), []
    for gain in found.values():
        known = gain > 0  # past an abrupt end, the last value continues
        table.append(np.interp(x, np.append(0, fine[known] ** (2 / 3)), np.append(0, np.log(gain[known]))))
    return {"eta": np.array(list(found)), "table": np.array(table, np.float32), "reach": reach, "ends": ends}

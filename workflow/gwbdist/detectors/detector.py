"""Signal-to-noise ratios in one interferometer (Eqs. IV.22–IV.24), and in a network, where their squares add."""

import warnings
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.detector import DEFAULT_BAND, DetectorConfig, Geometry
from gwbdist.constants import ANGULAR_EFFICIENCY
from gwbdist.detectors import snr_table
from gwbdist.detectors.orientations import Orientations, network_orientations, single_orientations
from gwbdist.detectors.sites import efficiency
from gwbdist.errors import InputError, ValidityWarning
from gwbdist.inputs.noise import NoiseCurve, read_noise_curve
from gwbdist.waveforms.waveform import TEMPLATE, Waveform

#: The Q² that Eq. IV.24 gives every source.
_NEWTONIAN_Q2 = 2 / 5
#: A default band that has to shrink by more than this factor at one end is worth a warning, and not only a note.
_LITTLE = 1.25


def fitted_band(band: tuple[float, float], curves: Sequence[NoiseCurve]) -> tuple[float, float]:
    """The default band, narrowed to what the curves cover, or else all of that. Any other band is kept as it is."""
    first, last = float(min(c.frequency[0] for c in curves)), float(max(c.frequency[-1] for c in curves))
    if tuple(band) != DEFAULT_BAND:
        return band
    low, high = max(band[0], first), min(band[1], last)
    if low >= high:
        low, high = first, last
    if max(low / band[0], band[0] / low, band[1] / high) > _LITTLE:
        warnings.warn(
            f"the noise curve {curves[0].name} covers {first:g} to {last:g} Hz, so SNRs are integrated from {low:g} to "
            f"{high:g} Hz, not over the default band; set detector.band to choose",
            ValidityWarning,
            stacklevel=3,
        )
    return low, high


class Detector:
    """A noise curve, and the band in Hz over which SNRs are integrated. `note` says if that is not the band asked."""

    #: The power that it sees, over that of an L-shaped interferometer.
    efficiency = 1.0

    def __init__(self, curve: NoiseCurve, band: tuple[float, float]) -> None:
        self.curve, self.band = curve, fitted_band(band, self._curves(curve))
        self._check_band()
        fitted = f"`detector.band` was fitted to the noise curve: {self.band[0]:g} to {self.band[1]:g} Hz."
        self.note = "" if self.band == band else fitted
        self._tables: dict[Waveform, Array] = {}

    def _curves(self, first: NoiseCurve) -> Sequence[NoiseCurve]:
        return [first]

    def _check_band(self) -> None:
        self.curve.require_band(*self.band)

    @classmethod
    def from_config(cls, config: DetectorConfig, read: Callable[..., NoiseCurve] = read_noise_curve) -> "Detector":
        """One interferometer, or a `Network`. `read` stands for `read_noise_curve`."""
        if config.network is None:
            return cls(
                read(config.noise_curve, column=config.column, kind=config.kind, table=config.table), config.band
            )
        return Network.read(config, read)

    @property
    def name(self) -> str:
        return self.curve.name

    def _sensitivity(self, frequency: Array) -> Array:
        """1/S_n in Hz."""
        return 1 / self.curve.psd(frequency)

    @cached_property
    def _running_integral(self) -> tuple[Array, Array]:
        """ln f, and ∫ f^-7/3 / S_n df from the band's start up to it."""
        f = np.geomspace(*self.band, 20001)
        slope = f ** (-4 / 3) * self._sensitivity(f) * np.log(f[1] / f[0])
        return np.log(f), np.concatenate([[0.0], np.cumsum(slope[1:] + slope[:-1]) / 2])

    @property
    def inspiral_integral(self) -> float:
        """I of Eq. IV.23, in Hz^-1/3."""
        return float(self._running_integral[1][-1])

    def frequency_at(self, share: float) -> float:
        """The frequency in Hz by which an inspiral has gathered this share of its SNR²."""
        log_f, running = self._running_integral
        return float(np.exp(np.interp(share * running[-1], running, log_f)))

    @property
    def newtonian_snr_per_amplitude(self) -> float:
        """The SNR that Eq. IV.24 assigns, over h0 at 1 Hz; in Hz."""
        return 2 * np.sqrt(_NEWTONIAN_Q2 * self.inspiral_integral)

    def integrals(self, waveform: Waveform) -> Array:
        """That integral by η and redshifted mass, up to a mass that ends below the band."""
        if waveform not in self._tables:
            self._tables[waveform] = snr_table.integrals(self._running_integral, self.band[0], waveform)
        return self._tables[waveform]

    def optimal_snr_per_amplitude(self, total_mass: Any, eta: Any, waveform: Waveform = TEMPLATE) -> Array:
        """The SNR (Eq. IV.22) of a source with Q = 1 and the full waveform, over its h0 at 1 Hz; in Hz.

        `total_mass` is redshifted, in M☉. The ratio is zero for a source that ends below the band.
        """
        table = self.integrals(waveform)
        flat, (at, along, across) = table.ravel(), snr_table.locate(table, total_mass, eta)
        low, high = (flat[k] + along * (flat[k + 1] - flat[k]) for k in (at, at + table.shape[1]))
        return 2 * np.sqrt(low + across * (high - low))

    def mix_of(self, total_mass: Any, eta: Any, waveform: Waveform) -> Array | None:
        """For a network of unlike curves, a label for how each source's SNR is shared among them."""
        return None

    def orientations(self, convention: str) -> Orientations:
        """How sources of every orientation appear in it."""
        return single_orientations(convention)

    def shares(self, mix: int, waveform: Waveform) -> tuple[float, ...]:
        """The share of each noise curve in the mean SNR², for a label from `mix_of`."""
        return (1.0,)

    def omega_sensitivity(self, frequency: Array, hubble_constant: float, duration: float, resolution: float) -> Array:
        """The Ω_gw that equals the noise after averaging over T Δf modes (Fig. 4). All arguments are in SI."""
        noise = self.curve.psd(frequency) / (ANGULAR_EFFICIENCY * self.efficiency * np.sqrt(duration * resolution))
        return 4 * np.pi**2 / (3 * hubble_constant**2) * frequency**3 * noise


class Network(Detector):
    """Sites, grouped by their noise curve. Each curve counts over the part of the band that it covers.

    `curve` and `efficiency` are those of the first site, whose mode is the one described.
    """

    def __init__(
        self, groups: Sequence[tuple[NoiseCurve, Sequence[Geometry]]], band: tuple[float, float], name: str
    ) -> None:
        self.curves, self._sites = [curve for curve, _ in groups], tuple(tuple(sites) for _, sites in groups)
        self._name, self.efficiency = name, efficiency(self._sites[0][0])
        self._weights = [sum(map(efficiency, sites)) for sites in self._sites]
        super().__init__(self.curves[0], band)
        self._members = [Detector(curve, self._overlap(curve)) for curve in self.curves]
        self._mixes: dict[Waveform, tuple[Array, Array]] = {}
        partial = (f"{m.name} counts from {m.band[0]:g} to {m.band[1]:g} Hz." for m in self._members if m.band != band)
        self.note = " ".join([self.note, *partial]).strip()

    @classmethod
    def read(cls, config: DetectorConfig, read: Callable[..., NoiseCurve]) -> "Network":
        sites: dict[Any, list[Geometry]] = {}
        for entry in config.interferometers:
            sites.setdefault((entry.noise_curve, entry.column, entry.kind, entry.table), []).append(entry.geometry)
        groups = [(read(name, column=c, kind=kind, table=t), group) for (name, c, kind, t), group in sites.items()]
        listed = "+".join(entry.site or f"site {k}" for k, entry in enumerate(config.interferometers, 1))
        return cls(groups, config.band, config.network if isinstance(config.network, str) else listed)

    @property
    def name(self) -> str:
        return self._name

    def _curves(self, first: NoiseCurve) -> Sequence[NoiseCurve]:
        return self.curves

    def _overlap(self, curve: NoiseCurve) -> tuple[float, float]:
        return max(self.band[0], float(curve.frequency[0])), min(self.band[1], float(curve.frequency[-1]))

    def _check_band(self) -> None:
        min(self.curves, key=lambda curve: curve.frequency[0]).require_band(self.band[0], self.band[0])
        max(self.curves, key=lambda curve: curve.frequency[-1]).require_band(self.band[1], self.band[1])
        for curve in self.curves:
            if np.diff(self._overlap(curve)) <= 0:
                raise InputError(f"detector.band: the noise curve {curve.name} lies wholly outside it")

    def _sensitivity(self, frequency: Array) -> Any:
        return sum(
            weight
            / member.curve.psd(inside := np.clip(frequency, *member.band))
            * np.isclose(inside, frequency, atol=0)
            for weight, member in zip(self._weights, self._members, strict=True)
        )

    def _by_curve(self, waveform: Waveform) -> Array:
        tables = [weight * m.integrals(waveform) for weight, m in zip(self._weights, self._members, strict=True)]
        masses = max(table.shape[1] for table in tables)
        return np.array([np.pad(table, ((0, 0), (0, masses - table.shape[1]))) for table in tables])

    def integrals(self, waveform: Waveform) -> Array:
        if waveform not in self._tables:
            self._tables[waveform] = self._by_curve(waveform).sum(axis=0)
        return self._tables[waveform]

    def _mix_table(self, waveform: Waveform) -> tuple[Array, Array]:
        if waveform not in self._mixes:
            self._mixes[waveform] = snr_table.mixes(self._by_curve(waveform))
        return self._mixes[waveform]

    def mix_of(self, total_mass: Any, eta: Any, waveform: Waveform) -> Array | None:
        if len(self.curves) == 1:
            return None
        at, along, across = snr_table.locate(self.integrals(waveform), total_mass, eta)
        return self._mix_table(waveform)[0][at + (along > 0.5) + (across > 0.5) * self.integrals(waveform).shape[1]]

    def shares(self, mix: int, waveform: Waveform) -> tuple[float, ...]:
        return (1.0,) if len(self.curves) == 1 else tuple(self._mix_table(waveform)[1][mix].tolist())

    def orientations(self, convention: str) -> Orientations:
        return network_orientations(self._sites)

"""One interferometer or a network: the SNRs of sources (Eqs. IV.22–IV.24), and the sensitivity to a background."""

import copy
import warnings
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, positive, positive_scalar, to_si
from gwbdist.config.detector import DEFAULT_BAND, SITES, DetectorConfig, Geometry
from gwbdist.config.fields import seconds
from gwbdist.constants import ANGULAR_EFFICIENCY, MPC, YEAR
from gwbdist.detectors import snr_table
from gwbdist.detectors.optimal_filter import Baselines, OptimalFilter, band_steps
from gwbdist.detectors.orientations import Orientations, network_orientations, single_orientations
from gwbdist.detectors.sensitivity import SensitivityCurve, power_law_integrated
from gwbdist.detectors.sites import efficiency, overlap, site_name
from gwbdist.errors import InputError, ValidityWarning
from gwbdist.inputs.noise import NoiseCurve, read_noise_curve
from gwbdist.waveforms.waveform import TEMPLATE, Waveform

#: The Q² that Eq. IV.24 gives every source.
_NEWTONIAN_Q2 = 2 / 5
#: A default band that has to shrink by more than this factor at one end is worth a warning, and not only a note.
_LITTLE = 1.25
#: A search's spectral index may be this far from zero.
_STEEPEST = 10.0
#: A `SensitivityCurve` has this many points, and ends where it is this many times its least value.
_CURVE_POINTS, _CURVE_RISE = 400, 1e4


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
    """One interferometer. `Background.detector` gives the scenario's, which may be a `Network`.

    Plain numbers are SI, with masses in M☉. Astropy quantities are converted, and results are plain numbers.

    Parameters
    ----------
    curve : NoiseCurve
        Its noise.
    band : tuple of float
        The lowest and the highest frequency of every integral, in Hz.

    Attributes
    ----------
    note : str
        Says so if the band was narrowed to what the curve covers.
    hubble_constant : float
        The H0 in 1/s that defines Ω_gw: the scenario's, or 67.66 km/s/Mpc for a detector made by hand.
    """

    #: The power that it sees, over that of an L-shaped interferometer.
    efficiency = 1.0
    hubble_constant = 67.66e3 / MPC

    def __init__(self, curve: NoiseCurve, band: tuple[float, float]) -> None:
        low, high = (positive_scalar(end, "Hz", "band") for end in band)
        band = low, high
        self.curve, self.band = curve, fitted_band(band, self._curves(curve))
        self._check_band()
        fitted = f"`detector.band` was fitted to the noise curve: {self.band[0]:g} to {self.band[1]:g} Hz."
        self.note = "" if self.band == band else fitted
        self._tables: dict[Waveform, Array] = {}

    def __repr__(self) -> str:
        return f"<Detector {self.name}, {self.band[0]:g} to {self.band[1]:g} Hz>"

    def with_hubble_constant(self, hubble_constant: float) -> Self:
        """The same detector, with Ω_gw defined by another Hubble constant.

        Parameters
        ----------
        hubble_constant : float
            H0, in 1/s.

        Returns
        -------
        Detector
            It shares its tables of SNRs with this one.
        """
        value = positive_scalar(hubble_constant, "1/s", "hubble_constant")
        if abs(value / self.hubble_constant - 1) < 1e-12:
            return self
        other = copy.copy(self)
        other.hubble_constant = value
        return other

    def _curves(self, first: NoiseCurve) -> Sequence[NoiseCurve]:
        return [first]

    def _check_band(self) -> None:
        self.curve.require_band(*self.band)

    @classmethod
    def from_config(cls, config: DetectorConfig, read: Callable[..., NoiseCurve] = read_noise_curve) -> "Detector":
        """Build the detector that a scenario describes.

        Parameters
        ----------
        config : DetectorConfig
            The scenario's group `detector`.
        read : callable, optional
            What turns the name or the path of a noise curve into a `NoiseCurve`.

        Returns
        -------
        Detector
            One interferometer, or a network.
        """
        if config.network is None:
            return cls(
                read(config.noise_curve, column=config.column, kind=config.kind, table=config.table), config.band
            )
        return Network.read(config, read)

    @property
    def name(self) -> str:
        """That of the noise curve, or of the network."""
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
        """The frequency by which an inspiral has gathered a share of its SNR².

        Parameters
        ----------
        share : float
            From 0 to 1.

        Returns
        -------
        float
            In Hz.
        """
        log_f, running = self._running_integral
        return float(np.exp(np.interp(to_si(share, "", "share") * running[-1], running, log_f)))

    @property
    def newtonian_snr_per_amplitude(self) -> float:
        """The SNR that Eq. IV.24 assigns, over h0 at 1 Hz; in Hz."""
        return 2 * np.sqrt(_NEWTONIAN_Q2 * self.inspiral_integral)

    def integrals(self, waveform: Waveform) -> Array:
        """The integral behind an SNR (Eq. IV.23), with the waveform's merger and ring-down.

        Parameters
        ----------
        waveform : Waveform
            The amplitude of one binary.

        Returns
        -------
        ndarray
            In Hz^-1/3, by symmetric mass ratio and redshifted mass.
        """
        if waveform not in self._tables:
            self._tables[waveform] = snr_table.integrals(self._running_integral, self.band[0], waveform)
        return self._tables[waveform]

    def optimal_snr_per_amplitude(self, total_mass: ArrayLike, eta: ArrayLike, waveform: Waveform = TEMPLATE) -> Array:
        """The SNR (Eq. IV.22) of a source with Q = 1 and the full waveform, over its h0 at 1 Hz.

        Parameters
        ----------
        total_mass : array_like
            The redshifted total mass, in M☉.
        eta : array_like
            The symmetric mass ratio.
        waveform : Waveform, optional
            By default, the paper's template.

        Returns
        -------
        numpy.ndarray
            In Hz. It is zero for a source that ends below the band.
        """
        return 2 * np.sqrt(snr_table.interpolate(self.integrals(waveform), total_mass, eta))

    def mix_of(self, total_mass: Array, eta: Array, waveform: Waveform) -> Array | None:
        """Label sources by how their SNR is shared among a network's different noise curves.

        Parameters
        ----------
        total_mass, eta : ndarray
            The redshifted total mass in M☉, and the symmetric mass ratio.
        waveform : Waveform
            The amplitude of one binary.

        Returns
        -------
        ndarray or None
            Whole numbers for `shares`; None if there is only one curve.
        """
        return None

    def orientations(self, convention: str) -> Orientations:
        """How sources of every direction and orientation appear in the detector.

        Parameters
        ----------
        convention : str
            The scenario's `antenna`.

        Returns
        -------
        Orientations
            The distribution of the antenna factors.
        """
        return single_orientations(convention)

    def shares(self, mix: int, waveform: Waveform) -> tuple[float, ...]:
        """The share of each noise curve in a source's mean squared SNR.

        Parameters
        ----------
        mix : int
            A label from `mix_of`.
        waveform : Waveform
            The amplitude of one binary.

        Returns
        -------
        tuple of float
            They add up to 1.
        """
        return (1.0,)

    def omega_sensitivity(
        self, frequency: ArrayLike, hubble_constant: float, duration: float | str, resolution: float | str
    ) -> Array:
        """The Ω_gw that equals one interferometer's noise after averaging over T Δf modes, as in the paper's Fig. 4.

        In a network, that is the first interferometer. For what a search can detect, use `sensitivity`.

        Parameters
        ----------
        frequency : array_like
            In Hz.
        hubble_constant : float
            H0, in 1/s.
        duration : float or str
            T, in s or as text such as "1 yr".
        resolution : float
            Δf, in Hz.

        Returns
        -------
        numpy.ndarray
            Ω_gw, which has no unit.
        """
        f, hubble = positive(frequency, "Hz", "frequency"), positive(hubble_constant, "1/s", "hubble_constant")
        modes = positive(seconds(duration), "s", "duration") * positive(resolution, "Hz", "resolution")
        noise = self.curve.psd(f) / (ANGULAR_EFFICIENCY * self.efficiency * np.sqrt(modes))
        return 4 * np.pi**2 / (3 * hubble**2) * f**3 * noise

    def _network(self) -> "Network":
        raise InputError(
            f"a cross-correlation search needs a network of two or more interferometers, and {self.name} is one; set "
            "detector.network, for example to HL"
        )

    def overlap(self, first: str, second: str, frequency: ArrayLike) -> Array:
        """The overlap reduction function γ of two sites, which is 1 for two aligned L's in one place.

        Parameters
        ----------
        first, second : str
            Any of H1, L1, V1, K1, E1, E2 and E3, or of the network's own `sites`.
        frequency : array_like
            In Hz.

        Returns
        -------
        numpy.ndarray
            γ, with the shape of `frequency`.

        Examples
        --------
        >>> detector = Background.from_scenario("gwtc4", {"detector.network": "HL"}).detector
        >>> print(f"{detector.overlap('H1', 'L1', 25):.3f}")
        -0.660
        """
        network, f = self._network(), to_si(frequency, "Hz", "frequency")
        if not (np.isfinite(f) & (f >= 0)).all():
            raise InputError("frequency must be finite, and not negative")
        return overlap(network._geometry(first), network._geometry(second), f)

    def optimal_filter(self, index: float = 2 / 3) -> OptimalFilter:
        """The weights of a search for Ω_gw ∝ f^`index`, by frequency and by pair of interferometers.

        Parameters
        ----------
        index : float, optional
            From −10 to 10.

        Returns
        -------
        OptimalFilter
            Its `weights`, times any Ω_gw at its `baselines.frequency`, add up to the search's mean for that spectrum.
        """
        value = to_si(index, "", "index")
        if value.size != 1 or not abs(value) <= _STEEPEST:
            raise InputError(f"index must be one number from {-_STEEPEST:g} to {_STEEPEST:g}, not {index!r}")
        return OptimalFilter(self._network()._baselines(), value.item())

    def sigma(self, duration: float | str, index: float = 2 / 3) -> float:
        """The standard deviation of a cross-correlation search's estimate of Ω_gw at 25 Hz, in noise alone.

        Parameters
        ----------
        duration : float or str
            The time for which all the interferometers observe, in s or as text such as "1 yr".
        index : float, optional
            The search is for Ω_gw ∝ f^index.

        Returns
        -------
        float
            σ, as Ω_gw.
        """
        return self.optimal_filter(index).sigma(duration)

    def sensitivity(self, frequency: ArrayLike, duration: float | str, snr: float = 1.0) -> Array:
        """The power-law-integrated sensitivity curve: a power law that touches it is measured with this SNR.

        It is the envelope of the power laws with indices from −10 to 10.

        Parameters
        ----------
        frequency : array_like
            In Hz.
        duration : float or str
            The time for which all the interferometers observe, in s or as text such as "1 yr".
        snr : float, optional
            The signal-to-noise ratio of the search.

        Returns
        -------
        numpy.ndarray
            Ω_gw, with the shape of `frequency`.

        Examples
        --------
        >>> detector = Background.from_scenario("gwtc4", {"detector.network": "HL"}).detector
        >>> print(f"{detector.sensitivity(25, '1 yr'):.1e}")
        2.7e-10
        """
        baselines, f = self._network()._baselines(), positive(frequency, "Hz", "frequency")
        inverse_variance = baselines.information * positive_scalar(seconds(duration), "s", "duration")
        return positive_scalar(snr, "", "snr") * power_law_integrated(f, baselines.frequency, inverse_variance)

    def sensitivity_curve(self, duration: float | str, snr: float = 1.0) -> SensitivityCurve:
        """`sensitivity` as a curve that can `plot` itself, where it is within 10⁴ times its least value.

        Parameters
        ----------
        duration : float or str
            The time for which all the interferometers observe, in s or as text such as "1 yr".
        snr : float, optional
            The signal-to-noise ratio of the search.

        Returns
        -------
        SensitivityCurve
        """
        f, time = np.geomspace(*self.band, _CURVE_POINTS), positive_scalar(seconds(duration), "s", "duration")
        omega = self.sensitivity(f, time, snr)
        span = f"{time / YEAR:.3g} yr" if time >= YEAR / 100 else f"{time:g} s"
        near = omega <= _CURVE_RISE * omega.min()
        return SensitivityCurve(f[near], omega[near], f"{self.name}, {span}, SNR {positive_scalar(snr, '', 'snr'):g}")


class Network(Detector):
    """Several interferometers, whose squared SNRs add, and whose pairs a search cross-correlates.

    It has the methods of `Detector`. Its `curve` and `efficiency` are those of the first site, whose Fourier mode is
    the one that `Background.distribution` describes.

    Parameters
    ----------
    groups : sequence of (NoiseCurve, sequence of tuple)
        Each noise curve, with the sites that have it. A site is its latitude, its longitude, the azimuths of its arms
        and their altitudes, in degrees.
    band : tuple of float
        In Hz. Each curve counts over the part of the band that it covers.
    name : str
        What messages and legends call it.
    """

    #: The sites in the order of `detector.network`, which numbers those that have no name.
    _listed: tuple[Geometry, ...] = ()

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
        """The network of a config. `read` stands for `read_noise_curve`."""
        sites: dict[Any, list[Geometry]] = {}
        for entry in config.interferometers:
            sites.setdefault((entry.noise_curve, entry.column, entry.kind, entry.table), []).append(entry.geometry)
        groups = [(read(name, column=c, kind=kind, table=t), group) for (name, c, kind, t), group in sites.items()]
        listed = "+".join(entry.site or f"site {k}" for k, entry in enumerate(config.interferometers, 1))
        network = cls(groups, config.band, config.network if isinstance(config.network, str) else listed)
        network._listed = tuple(entry.geometry for entry in config.interferometers)
        return network

    def __repr__(self) -> str:
        groups = zip(self.curves, self._sites, strict=True)
        sites = "; ".join(f"{', '.join(map(self._label, group))} with {curve.name}" for curve, group in groups)
        return f"<Network {self.name}: {sites}; {self.band[0]:g} to {self.band[1]:g} Hz>"

    @property
    def _geometries(self) -> tuple[Geometry, ...]:
        return tuple(site for group in self._sites for site in group)

    def _label(self, site: Geometry) -> str:
        return site_name(site) or f"site {(self._listed or self._geometries).index(site) + 1}"

    @property
    def sites(self) -> tuple[str, ...]:
        """The names of its interferometers. One that was given by its place is "site 2", if it was listed second."""
        return tuple(map(self._label, self._listed or self._geometries))

    def _geometry(self, name: str) -> Geometry:
        known = SITES | {self._label(site): site for site in self._geometries}
        for choice, geometry in known.items():
            if choice.lower() == str(name).strip().lower():
                return geometry
        raise InputError(f"unknown site {name!r}; the choices are {', '.join(known)}")

    def _network(self) -> "Network":
        return self if len(self._geometries) > 1 else super()._network()

    def _baselines(self) -> Baselines:
        by_curve = self._inverse_noise(band_steps(self.band)[0])
        by_site = np.repeat(by_curve, [len(group) for group in self._sites], axis=0)
        return Baselines(self._geometries, by_site, self.band, self.hubble_constant)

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

    def _inverse_noise(self, frequency: Array) -> list[Array]:
        """1/S_n in Hz for each curve, and zero outside its part of the band."""
        return [
            np.isclose(inside := np.clip(frequency, *member.band), frequency, atol=0) / member.curve.psd(inside)
            for member in self._members
        ]

    def _sensitivity(self, frequency: Array) -> Any:
        return sum(weight * part for weight, part in zip(self._weights, self._inverse_noise(frequency), strict=True))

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

    def mix_of(self, total_mass: Array, eta: Array, waveform: Waveform) -> Array | None:
        if len(self.curves) == 1:
            return None
        at, along, across = snr_table.locate(self.integrals(waveform), total_mass, eta)
        return self._mix_table(waveform)[0][at + (along > 0.5) + (across > 0.5) * self.integrals(waveform).shape[1]]

    def shares(self, mix: int, waveform: Waveform) -> tuple[float, ...]:
        return (1.0,) if len(self.curves) == 1 else tuple(self._mix_table(waveform)[1][mix].tolist())

    def orientations(self, convention: str) -> Orientations:
        return network_orientations(self._sites)

"""A gravitational-wave background: a scenario's sources, their spectrum and the distribution of their Fourier modes."""

from collections.abc import Mapping, Sequence
from types import EllipsisType
from typing import TYPE_CHECKING, Any, Self, overload

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, Scalar, to_si, truth
from gwbdist.config.fields import no_effect
from gwbdist.config.scenario import Scenario, preset
from gwbdist.config.window import checked_window
from gwbdist.counts import spectrum
from gwbdist.counts.bins import spectrum_distribution
from gwbdist.counts.draws import omega_gw_draws
from gwbdist.counts.lensing import Magnification, OpticalDepth
from gwbdist.counts.rates import RatesKey, SourceRates
from gwbdist.counts.request import checked_bins, checked_cut, checked_frequencies, checked_key, checked_request
from gwbdist.counts.search import Search
from gwbdist.counts.store import Store, released_store
from gwbdist.counts.tables import snr_table
from gwbdist.counts.windows import load_window
from gwbdist.detectors.detector import Detector
from gwbdist.detectors.orientations import Measure
from gwbdist.errors import InputError
from gwbdist.inputs.given_curves import GivenCurves
from gwbdist.populations import recipes
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.grid import Population, PopulationGrid
from gwbdist.statistics.distribution import ModeDistribution
from gwbdist.statistics.estimator import EstimatorDistribution
from gwbdist.statistics.lattice import Histogram
from gwbdist.statistics.power import PowerDistribution
from gwbdist.statistics.power_spectrum import SpectrumDistribution, characteristic_strain
from gwbdist.waveforms.waveform import Waveform

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_configured_grids = recipes.configured_grids  # the oldest pickles name it


class Background:
    """The gravitational-wave background of one scenario: a population of binaries, and a detector that observes it.

    Make one from a scenario's name, with `from_scenario` or with `from_population`, and vary it with `updated`. Plain
    numbers are in SI units, and astropy quantities are accepted too.

    Parameters
    ----------
    scenario : str or Scenario
        A built-in scenario ("gwtc4", "gwtc3", "pta", "paper", "corrected" or "toy"), or one from a config.
    grids, depth, detector, recipe : optional
        Stored population grids, lenses and detector, and what makes new grids. The workflow passes these.

    Examples
    --------
    >>> from gwbdist import Background
    >>> background = Background("gwtc4")
    >>> print(f"{background.omega_gw('25 Hz'):.1e}")
    8.0e-10
    """

    def __init__(
        self,
        scenario: Scenario | str,
        grids: Mapping[str, PopulationGrid] | None = None,
        depth: OpticalDepth | None = None,
        detector: Detector | None = None,
        recipe: recipes.Recipe = recipes.configured_grids,
    ) -> None:
        if isinstance(scenario, str):
            scenario = preset(scenario)
        if not isinstance(scenario, Scenario):
            raise InputError(
                f"Background takes a scenario's name, not a {type(scenario).__name__}. Change keys with "
                "Background.from_scenario(name, keys), and use a population with Background.from_population"
            )
        if grids is not None and not all(isinstance(grid, PopulationGrid) for grid in grids.values()):
            raise InputError("to change a scenario's keys, call Background.from_scenario(name, keys)")
        self._store = Store(scenario, grids, depth, detector, recipe)

    @classmethod
    def _of(cls, store: Store) -> Self:
        background = cls(store.scenario)
        background._store = store
        return background

    def _checked_against(self, before: Scenario) -> Self:
        if self.scenario.subtraction.snr_threshold != before.subtraction.snr_threshold:
            no_effect("subtraction.snr_threshold", "a method subtracts only if you give it the argument snr_threshold")
        return self

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state if "_store" in state else {"_store": released_store(state)})

    @classmethod
    def from_scenario(cls, name: str = "paper", overrides: Mapping[str, object] | None = None) -> Self:
        """Start from a built-in scenario, and change any of its keys.

        Parameters
        ----------
        name : str
            "gwtc4", "gwtc3", "pta", "paper", "corrected" or "toy".
        overrides : dict, optional
            New values by dotted key, such as ``{"bbh.rate": 30, "detector.network": "ET"}``.
            A `noise_curve` may also be a `NoiseCurve`, a pair of arrays or a table, and `cosmology` one of astropy's.

        Returns
        -------
        Background
            Nothing is computed until a result is asked for.

        Examples
        --------
        >>> Background.from_scenario("gwtc4", {"detector.network": "ET"}).detector.name
        'ET'
        """
        curves, overrides = GivenCurves().taken_from(overrides)
        base = preset(name)
        return cls._of(Store(base.updated(overrides), curves=curves))._checked_against(base)

    @classmethod
    def from_population(
        cls, population: Population | Mapping[str, Population], overrides: Mapping[str, object] | None = None
    ) -> Self:
        """Start from a population of your own, with the conventions of the scenario `corrected`.

        Parameters
        ----------
        population : Population or dict of Population
            A `SampledPopulation`, a `CallablePopulation` or any object with `merger_rates`; or several by name.
        overrides : dict, optional
            New values by dotted key, such as ``{"waveform": "IMRPhenomXAS"}``.

        Returns
        -------
        Background
            The sum of the populations.
        """
        named, base = population if isinstance(population, Mapping) else {"all": population}, preset("corrected")
        curves, overrides = GivenCurves().taken_from(overrides)
        recipe, scenario = recipes.FromObjects(named, base.population), base.updated(overrides)
        return cls._of(Store(scenario, recipe(scenario), recipe=recipe, curves=curves))

    def updated(self, overrides: Mapping[str, object]) -> Self:
        """Make a copy with some keys changed.

        Results that do not depend on the changed keys are reused, so changing only a rate is almost free.

        Parameters
        ----------
        overrides : dict
            New values by dotted key, such as ``{"bbh.rate": 30, "detector.network": "ET"}``.

        Returns
        -------
        Background
            The original is left as it was.

        Examples
        --------
        >>> doubled = Background("gwtc4").updated({"bbh.rate": 38})
        >>> print(f"{doubled.omega_gw(25):.1e}")
        1.5e-09
        """
        return self._of(self._store.updated(overrides))._checked_against(self.scenario)

    def __repr__(self) -> str:
        scenario, detector = self.scenario, self.scenario.detector
        names = self._store.names
        model = scenario.population.model if self._store.recipe is recipes.configured_grids else "given"
        network = detector.network if isinstance(detector.network, str) else len(detector.interferometers)
        fields = {
            "population": model,
            **({"components": names} if names != ["all"] else {}),
            "waveform": scenario.waveform,
            **({"network": network} if network else {"noise_curve": detector.noise_curve}),
            "antenna": self._store.convention,
            "subtraction": scenario.subtraction.rule,
        }
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in fields.items())})"

    @property
    def scenario(self) -> Scenario:
        """The scenario, with the value of every key."""
        return self._store.scenario

    @property
    def grids(self) -> Mapping[str, PopulationGrid]:
        """The merger rates of each component, by redshift and pair of masses."""
        return self._store.grids

    @property
    def tables(self) -> dict[RatesKey, SourceRates]:
        """The source counts computed so far."""
        return self._store.tables

    @tables.setter
    def tables(self, tables: dict[RatesKey, SourceRates]) -> None:
        self._store.tables = tables

    @property
    def components(self) -> dict[str, Self]:
        """Each component as a background of its own."""
        return {name: self._of(part) for name, part in self._store.parts.items()}

    @property
    def cosmology(self) -> Cosmology:
        """Its distances and times."""
        return self._store.cosmology

    @property
    def waveform(self) -> Waveform:
        """The amplitude of one binary."""
        return self._store.waveform

    @property
    def detector(self) -> Detector:
        """One interferometer, or a network."""
        return self._store.detector

    @property
    def optical_depth(self) -> OpticalDepth:
        """The optical depth of the lenses as a function of redshift, g(z) of Appendix D."""
        return self._store.optical_depth

    def magnification(self, redshift: float) -> Magnification:
        """The distribution of the magnification μ by lenses, φ(μ|z) of Eq. D.21.

        Parameters
        ----------
        redshift : float
            The source's redshift.

        Returns
        -------
        Magnification
            Its `pdf` gives the density per unit μ.
        """
        return Magnification(float(self.optical_depth(redshift)), self.scenario.lensing.width)

    @property
    def step(self) -> float:
        """The spacing in ln A of the source counts."""
        return self._store.step

    @property
    def antenna(self) -> Histogram:
        """The distribution of the antenna factor Q in the first interferometer. `antenna.moment(2, step)` is ⟨Q²⟩."""
        return self._store.antenna

    @property
    def lightest_chirp_mass(self) -> float:
        """The least chirp mass of the population, in M☉. It sets the valid range of frequency and duration."""
        return self._store.lightest_chirp_mass

    @property
    def is_nanohertz(self) -> bool:
        """Whether this is a background for pulsar timing, by its antenna or by its supermassive binaries."""
        return self.scenario.antenna == "pulsar" or self.lightest_chirp_mass > 1e5

    @property
    def total_sources(self) -> float:
        """N0, the binaries ever formed within r0; for a population given by its merger rate, those merged by today."""
        return sum(grid.total_sources for grid in self.grids.values())

    @property
    def merger_rate(self) -> float:
        """Mergers per observer second."""
        return float(sum(grid.mergers.sum() for grid in self.grids.values()))

    def rate_density(self, redshift: ArrayLike = 0.0) -> Array:
        """The merger rate per comoving volume and source-frame time.

        Parameters
        ----------
        redshift : array_like
            Where to evaluate it.

        Returns
        -------
        ndarray
            In m⁻³ s⁻¹. Divide by ``gwbdist.constants.RATE_UNIT`` for Gpc⁻³ yr⁻¹.
        """
        return np.sum([grid.rate_density(redshift) for grid in self.grids.values()], axis=0)

    def bright_rate(self, snr_threshold: float) -> float:
        """How often a merger is loud enough to be detected, without lensing.

        Parameters
        ----------
        snr_threshold : float
            The least signal-to-noise ratio. A network counts by its combined ratio.

        Returns
        -------
        float
            Mergers per observer second.
        """
        cut = checked_cut(self._store, snr_threshold)
        return float(
            sum((grid.mergers * self._store.bright(grid, cut, "number")).sum() for grid in self.grids.values())
        )

    def omega_gw(self, frequencies: ArrayLike, snr_threshold: float | None = None, *, apparent: bool = False) -> Array:
        """The mean energy spectrum Ω_gw: energy density per unit ln f, over the critical density (Eq. IV.14).

        Parameters
        ----------
        frequencies : array_like, Quantity or str
            In Hz, or as text with a unit, such as "25 Hz" or "30 nHz".
        snr_threshold : float, optional
            Subtract the sources whose signal-to-noise ratio in the scenario's detector reaches this value.
        apparent : bool
            After subtraction, give the Ω_gw that the remaining power in the first interferometer implies, in place
            of the energy of the remaining sources. It is smaller, because the sources that were missed lie near
            blind spots.

        Returns
        -------
        ndarray
            Dimensionless, in the shape of `frequencies`.
        """
        f = checked_frequencies(self._store, frequencies)
        measure: Measure = "power" if truth(apparent, "apparent") else "energy"
        if snr_threshold is None:
            return self._store.omega_gw(f)
        cut = checked_cut(self._store, snr_threshold, f)
        grids = self.grids.values()
        kept = ((grid, 1 - self._store.bright(grid, cut, measure)) for grid in grids)
        return np.sum([spectrum.omega_gw(grid, f, share, self.waveform) for grid, share in kept], axis=0)

    def plot(
        self,
        ax: "Axes | None" = None,
        frequencies: ArrayLike | None = None,
        snr_threshold: float | None = None,
        **style: object,
    ) -> "Axes":
        """Draw the energy spectrum Ω_gw(f).

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. The default is pyplot's current Axes.
        frequencies : array_like, Quantity or str, optional
            In Hz, or as text with a unit, such as "25 Hz" or "30 nHz".
            The default is 5 to 2000 Hz, or 1 to 100 nHz for supermassive binaries. It ends sooner if the spectrum
            has fallen to 1/300 of its peak.
        snr_threshold : float, optional
            Subtract the sources whose signal-to-noise ratio in the scenario's detector reaches this value.
        **style
            Passed on to ``ax.plot``, as in ``label="GWTC-4.0"``.

        Returns
        -------
        matplotlib.axes.Axes
            For drawing more on.
        """
        from gwbdist.plots.spectrum import draw_spectrum

        if frequencies is None:
            frequencies = np.geomspace(*((1e-9, 1e-7) if self.is_nanohertz else (5.0, 2000.0)), 200)
            omega = self.omega_gw(frequencies)
            frequencies = frequencies[: np.flatnonzero(omega >= omega.max() / 300)[-1] + 1]
        f = np.atleast_1d(to_si(frequencies, "Hz", "frequencies"))
        return draw_spectrum(ax, f, self.omega_gw(f, snr_threshold), "Omega_gw", **style)

    def characteristic_strain(self, frequencies: ArrayLike, snr_threshold: float | None = None) -> Array:
        """The characteristic strain of the mean spectrum, h_c = √(3 H0² Ω_gw/(2π² f²)).

        Parameters
        ----------
        frequencies : float, array_like or Quantity
            In Hz.
        snr_threshold : float, optional
            Sources that reach this signal-to-noise ratio are subtracted.

        Returns
        -------
        float or numpy.ndarray
            h_c, which has no unit, in the shape of `frequencies`.

        Examples
        --------
        >>> print(f"{Background.from_scenario('pta').characteristic_strain(3.17e-8):.1e}")
        2.3e-15
        """
        omega, f = self.omega_gw(frequencies, snr_threshold), to_si(frequencies, "Hz", "frequencies")
        return characteristic_strain(omega, f, self.cosmology.hubble_constant)

    def omega_gw_draws(
        self,
        frequencies: ArrayLike,
        draws: "Mapping[str, ArrayLike] | DataFrame",
        snr_threshold: float | None = None,
        *,
        apparent: bool = False,
        progress: bool = True,
    ) -> Array:
        """Ω_gw for many sets of parameters at once, such as the draws of a posterior.

        Any rate, and every key of a parametric population, takes milliseconds a draw. Other keys, and subtraction, need
        a new population grid for each draw.

        Parameters
        ----------
        frequencies : array_like, Quantity or str
            In Hz, or as text with a unit, such as "25 Hz" or "30 nHz".
        draws : dict or DataFrame
            A list of values for each dotted key, as in ``{"bbh.rate": [15, 20, 25]}``.
        snr_threshold : float, optional
            Subtract the sources whose signal-to-noise ratio in the scenario's detector reaches this value.
        apparent : bool
            As in `omega_gw`.
        progress : bool
            Whether a long run shows a progress bar.

        Returns
        -------
        ndarray
            A row for each draw, and a column for each frequency.
        """
        options: dict[str, Any] = (
            {} if snr_threshold is None else {"snr_threshold": snr_threshold, "apparent": apparent}
        )
        return omega_gw_draws(
            self, checked_frequencies(self._store, frequencies), draws, truth(progress, "progress"), **options
        )

    def sources_per_frequency(self, frequencies: ArrayLike) -> Array:
        """The number of binaries that radiate in a unit of frequency at one instant, dN/df (Eq. IV.3).

        Parameters
        ----------
        frequencies : array_like, Quantity or str
            In Hz, or as text with a unit, such as "25 Hz" or "30 nHz".

        Returns
        -------
        ndarray
            In 1/Hz.
        """
        f = checked_frequencies(self._store, frequencies)
        return np.sum([spectrum.sources_per_frequency(grid, f, self.waveform) for grid in self.grids.values()], axis=0)

    def source_rates(self, frequency: Scalar, lensing: bool = False, snr_threshold: float | None = None) -> SourceRates:
        """The rate at which sources pass through a frequency, by their Fourier amplitude. It serves every duration.

        Parameters
        ----------
        frequency : float, Quantity or str
            In Hz, or as text with a unit.
        lensing : bool
            Whether gravitational lenses magnify the sources.
        snr_threshold : float, optional
            Subtract the sources whose signal-to-noise ratio in the scenario's detector reaches this value.

        Returns
        -------
        SourceRates
            Its `amplitude` is in 1/Hz, and its `per_ln_amplitude` counts sources per observer second.
        """
        return self._store.rates(checked_key(self._store, frequency, lensing, snr_threshold))

    def snr_rates(self, lensing: bool = False) -> SourceRates:
        """The rate of mergers by their signal-to-noise ratio in the detector.

        Parameters
        ----------
        lensing : bool
            Whether gravitational lenses magnify the sources.

        Returns
        -------
        SourceRates
            Its `amplitude` is the ratio, and its `per_ln_amplitude` counts mergers per observer second.
        """
        return snr_table(self._store.sky(truth(lensing, "lensing")), self.detector)

    def distribution(
        self,
        frequency: Scalar,
        duration: "Scalar | None" = None,
        lensing: bool = False,
        snr_threshold: float | None = None,
        *,
        subtraction_duration: "Scalar | None" = None,
        detector_noise: bool = False,
        window: str | tuple | ArrayLike | EllipsisType | None = ...,
    ) -> ModeDistribution:
        """P(h; f), the distribution of the amplitude h of one Fourier mode of the strain (Eq. II.21).

        Parameters
        ----------
        frequency : float, Quantity or str
            In Hz, or as text with a unit.
        duration : float, Quantity or str, optional
            The length T of the observation in s, or as text such as "1 min". The default is the scenario's
            `observation.duration`.
        lensing : bool
            Whether gravitational lenses magnify the sources.
        snr_threshold : float, optional
            Subtract the sources whose signal-to-noise ratio in the scenario's detector reaches this value.
        subtraction_duration : float, Quantity or str, optional
            Subtract only the bright sources that merge within this part of the observation (T_sub of Eq. IV.26).
        detector_noise : bool
            Whether to add the detector's Gaussian noise.
        window : str, tuple, array_like or None
            What ``scipy.signal.get_window`` takes, a window's samples, "bin" for an ideal band of width 1/T, or
            None for the paper's stationary-phase window (Eq. III.17). The default is the scenario's
            `observation.window`.

        Returns
        -------
        ModeDistribution
            Of h in Hz^-1/2.

        Examples
        --------
        >>> minute = Background("gwtc4").distribution("25 Hz", "1 min")
        >>> print(f"{minute.zero_probability:.2f}")
        0.63
        """
        store, noisy = self._store, truth(detector_noise, "detector_noise")
        if noisy and self.scenario.antenna == "pulsar":
            raise InputError("detector_noise: a pulsar has no noise curve here; give its PSD to `with_noise` instead")
        window = self.scenario.observation.window if window is ... else checked_window(window)
        key = checked_key(store, frequency, lensing, snr_threshold)
        request = checked_request(store, key, duration, window, "power")
        share = None if subtraction_duration is None else request.subtracted_share(subtraction_duration)
        rates = store.rates(key, request.through)
        if share is not None:
            rates = store.rates(key._replace(snr_threshold=None), request.through).mixed(rates, share)
        leaks = window and load_window(window).leaks
        modes = rates.distribution(request.duration, self.scenario.refinement, atom=not leaks)
        return modes.with_noise(self.detector.curve.psd(np.array([key.frequency]))) if noisy else modes

    @overload
    def omega_distribution(
        self,
        frequency: float | str,
        duration: "Scalar | None" = ...,
        lensing: bool = ...,
        snr_threshold: float | None = ...,
    ) -> PowerDistribution: ...

    @overload
    def omega_distribution(
        self,
        frequency: Array | Sequence[float],
        duration: "Scalar | None" = ...,
        lensing: bool = ...,
        snr_threshold: float | None = ...,
        *,
        by_bin: bool = ...,
    ) -> SpectrumDistribution: ...

    def omega_distribution(
        self,
        frequency: ArrayLike,
        duration: "Scalar | None" = None,
        lensing: bool = False,
        snr_threshold: float | None = None,
        *,
        by_bin: bool = False,
    ) -> PowerDistribution | SpectrumDistribution:
        """The distribution of the Ω_gw that one observation holds, in frequency bins of width 1/T.

        Each source counts with its energy. Without lensing, the mean is `omega_gw` averaged over the bin.

        Parameters
        ----------
        frequency : float, array_like or Quantity
            The centre of one bin in Hz, or a list of centres. They need not be multiples of 1/T.
        duration : float, str or Quantity, optional
            The length T of the observation, in s or as text such as "15 yr". The default is the scenario's.
        lensing : bool, optional
            Whether the sources are magnified by gravitational lenses.
        snr_threshold : float, optional
            Sources that reach this signal-to-noise ratio are subtracted.
        by_bin : bool, optional
            Give a `SpectrumDistribution` even for a single frequency, for code that takes any number of bins.

        Returns
        -------
        PowerDistribution or SpectrumDistribution
            For one frequency, the first. For several, the second: its methods give a row for each bin, it
            converts to h_c and ρ, and for supermassive binaries it takes milliseconds.

        Examples
        --------
        >>> pta = Background.from_scenario("pta")
        >>> pta.omega_distribution([1e-8, 2e-8, 3e-8], "15 yr").strain().ppf([0.05, 0.95]).shape
        (3, 2)
        """
        requests = checked_bins(self._store, frequency, duration, lensing, snr_threshold)
        bins = spectrum_distribution(self._store, requests)
        return bins if truth(by_bin, "by_bin") or len(requests) > 1 else bins[0]

    def cross_correlation(
        self,
        duration: Scalar,
        snr_threshold: float | None = None,
        index: float = 2 / 3,
        noise: bool = True,
        fit_errors: bool = False,
    ) -> EstimatorDistribution:
        """The exact distribution of Y, the estimate of Ω_gw at 25 Hz that a cross-correlation search would report.

        The search correlates every pair in `detector.network` over `detector.band`. Lensing is left out, and so are
        the products of two different sources; docs/search_method.md gives the method and its limits.

        Parameters
        ----------
        duration : float or str
            The time for which all the interferometers observe, in s or as text such as "1 yr". It must be much longer
            than a signal stays in the band.
        snr_threshold : float, optional
            Sources with this network SNR or more are subtracted first.
        index : float, optional
            The search is for Ω_gw ∝ f^index.
        noise : bool, optional
            If False, the detectors' noise is left out, and only the scatter of the sources remains.
        fit_errors : bool, optional
            Subtract each bright source's best fit, which also absorbs some noise, in the place of its true waveform.
            This lowers Y. It is computed to first order, for nine parameters without priors.

        Returns
        -------
        EstimatorDistribution
            It has the methods of a distribution in `scipy.stats`, the noise's `sigma`, and `plot`.

        Examples
        --------
        >>> y = Background.from_scenario("gwtc4", {"detector.network": "HL"}).cross_correlation("1 yr")
        >>> print(f"{y.mean():.1e} ± {y.sigma:.1e}")
        7.8e-10 ± 2.5e-10
        """
        return Search(self._store, snr_threshold, index, fit_errors).distribution(duration, noise)

    def search_mean(self, snr_threshold: float | None = None, index: float = 2 / 3, fit_errors: bool = False) -> float:
        """The mean of `cross_correlation`, which does not depend on the duration.

        It is the mean of Ω_gw under the search's weights, and equals Ω_gw(25 Hz) only for an exact power law. After
        subtraction, it is the residual that a search measures.

        Parameters
        ----------
        snr_threshold, index, fit_errors : optional
            As for `cross_correlation`.

        Returns
        -------
        float
            ⟨Y⟩, as Ω_gw.
        """
        return Search(self._store, snr_threshold, index, fit_errors).mean()

    def search_snr(self, duration: Scalar, snr_threshold: float | None = None, index: float = 2 / 3) -> float:
        """The expected signal-to-noise ratio of the background in a cross-correlation search.

        Parameters
        ----------
        duration, snr_threshold, index
            As for `cross_correlation`.

        Returns
        -------
        float
            `search_mean` over the noise's `detector.sigma`. It grows as the square root of the duration.
        """
        return Search(self._store, snr_threshold, index).snr(duration)

    def time_to_detection(self, snr: float = 3, snr_threshold: float | None = None, index: float = 2 / 3) -> float:
        """The observing time after which `search_snr` reaches a value.

        A time of hours, as the next detectors need, holds few sources; `cross_correlation` then gives the odds.

        Parameters
        ----------
        snr : float, optional
            The signal-to-noise ratio that counts as a detection.
        snr_threshold, index : optional
            As for `cross_correlation`.

        Returns
        -------
        float
            In s, with all the interferometers observing. It is infinite if no source is left in the band.

        Examples
        --------
        >>> from gwbdist.constants import YEAR
        >>> background = Background.from_scenario("gwtc4", {"detector.network": "HL"})
        >>> print(f"{background.time_to_detection() / YEAR:.1f} yr")
        0.9 yr
        """
        return Search(self._store, snr_threshold, index).time_to(snr)

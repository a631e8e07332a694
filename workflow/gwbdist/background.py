"""A gravitational-wave background: a scenario's sources, their spectrum and the distribution of their Fourier modes."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from gwbdist.arrays import Array, truth
from gwbdist.config.scenario import Scenario, preset
from gwbdist.config.window import BIN, checked_window
from gwbdist.counts import spectrum
from gwbdist.counts.draws import omega_gw_draws
from gwbdist.counts.lensing import Magnification, OpticalDepth
from gwbdist.counts.rates import RatesKey, SourceRates
from gwbdist.counts.request import checked_cut, checked_frequencies, checked_key, checked_request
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
from gwbdist.statistics.lattice import Histogram
from gwbdist.statistics.power import PowerDistribution
from gwbdist.waveforms.waveform import Waveform

_configured_grids = recipes.configured_grids  # the oldest pickles name it


class Background:
    """One scenario's background. Plain numbers are SI, and astropy quantities are accepted too.

    Make one with `from_scenario` or `from_population`, and vary it with `updated`.
    """

    def __init__(
        self,
        scenario: Scenario,
        grids: Mapping[str, PopulationGrid] | None = None,
        depth: OpticalDepth | None = None,
        detector: Detector | None = None,
        recipe: recipes.Recipe = recipes.configured_grids,
    ) -> None:
        self._store = Store(scenario, grids, depth, detector, recipe)

    @classmethod
    def _of(cls, store: Store) -> Self:
        background = cls(store.scenario)
        background._store = store
        return background

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state if "_store" in state else {"_store": released_store(state)})

    @classmethod
    def from_scenario(cls, name: str = "paper", overrides: Mapping[str, Any] | None = None) -> Self:
        """A built-in scenario, with any of its keys changed.

        A `noise_curve` may also be a `NoiseCurve`, a pair of arrays or a table, and `cosmology` one of astropy's.
        """
        curves, overrides = GivenCurves().taken_from(overrides)
        return cls._of(Store(preset(name).updated(overrides), curves=curves))

    @classmethod
    def from_population(
        cls, population: Population | Mapping[str, Population], overrides: Mapping[str, Any] | None = None
    ) -> Self:
        """A population object, or several by name, with the conventions of `corrected` unless they are overridden."""
        named, base = population if isinstance(population, Mapping) else {"all": population}, preset("corrected")
        curves, overrides = GivenCurves().taken_from(overrides)
        recipe, scenario = recipes.FromObjects(named, base.population), base.updated(overrides)
        return cls._of(Store(scenario, recipe(scenario), recipe=recipe, curves=curves))

    def updated(self, overrides: Mapping[str, Any]) -> Self:
        """The same background with some keys changed. It keeps the grids and the counts that they leave alone.

        A change of rates only scales them.
        """
        return self._of(self._store.updated(overrides))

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
        """All its keys."""
        return self._store.scenario

    @property
    def grids(self) -> Mapping[str, PopulationGrid]:
        """The population grid of each component."""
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
        return self._store.shapes[0].cosmology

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
        """g(z) of Appendix D."""
        return self._store.optical_depth

    def magnification(self, redshift: float) -> Magnification:
        """φ(μ|z) of Eq. D.21."""
        return Magnification(float(self.optical_depth(redshift)), self.scenario.lensing.width)

    @property
    def step(self) -> float:
        """The spacing in ln A of the source counts."""
        return self._store.step

    @property
    def antenna(self) -> Histogram:
        """The distribution of |Q|, in a network's first interferometer; `antenna.moment(2, step)` is ⟨Q²⟩."""
        return self._store.antenna

    @property
    def lightest_chirp_mass(self) -> float:
        """In M☉. It sets the valid range of f and T."""
        return self._store.lightest_chirp_mass

    @property
    def total_sources(self) -> float:
        """N0, the binaries ever formed within r0; for a population given by its merger rate, those merged by today."""
        return sum(grid.total_sources for grid in self.grids.values())

    @property
    def merger_rate(self) -> float:
        """Mergers per observer second."""
        return float(sum(grid.mergers.sum() for grid in self.grids.values()))

    def rate_density(self, redshift: Any = 0.0) -> Any:
        """The source-frame merger rate in m⁻³ s⁻¹; divide by `constants.RATE_UNIT` for Gpc⁻³ yr⁻¹."""
        return sum(grid.rate_density(redshift) for grid in self.grids.values())

    def bright_rate(self, snr_threshold: float) -> float:
        """Mergers per observer second that reach the threshold, without lensing. A network counts by its joint SNR."""
        cut = checked_cut(self._store, snr_threshold)
        return float(
            sum((grid.mergers * self._store.bright(grid, cut, "number")).sum() for grid in self.grids.values())
        )

    def omega_gw(self, frequencies: Any, snr_threshold: float | None = None, *, apparent: bool = False) -> Any:
        """Ω_gw (Eq. IV.14) at frequencies in Hz; with a threshold, the energy of the sources that stay unresolved.

        `apparent` gives instead what their power in the first interferometer implies. That is less, because the
        sources that it missed lie near its blind spots.
        """
        f = checked_frequencies(self._store, frequencies)
        measure: Measure = "power" if truth(apparent, "apparent") else "energy"
        cut = None if snr_threshold is None else checked_cut(self._store, snr_threshold, f)
        return sum(
            spectrum.omega_gw(
                grid, f, 1.0 if cut is None else 1 - self._store.bright(grid, cut, measure), self.waveform
            )
            for grid in self.grids.values()
        )

    def omega_gw_draws(
        self,
        frequencies: Any,
        draws: Any,
        snr_threshold: float | None = None,
        *,
        apparent: bool = False,
        progress: bool = True,
    ) -> Array:
        """`omega_gw` by draw and frequency. `draws` holds a list of values for each dotted key, or is a DataFrame.

        Any rate, and every key of a parametric population, takes milliseconds a draw. Other keys, and subtraction,
        need a new grid for each. `progress` shows a bar for those, and for any long run.
        """
        options: dict[str, Any] = (
            {} if snr_threshold is None else {"snr_threshold": snr_threshold, "apparent": apparent}
        )
        return omega_gw_draws(
            self, checked_frequencies(self._store, frequencies), draws, truth(progress, "progress"), **options
        )

    def sources_per_frequency(self, frequencies: Any) -> Any:
        """dN/df in 1/Hz (Eq. IV.3), at frequencies in Hz."""
        f = checked_frequencies(self._store, frequencies)
        return sum(spectrum.sources_per_frequency(grid, f, self.waveform) for grid in self.grids.values())

    def source_rates(self, frequency: Any, lensing: bool = False, snr_threshold: float | None = None) -> SourceRates:
        """The sources that pass through a frequency each second, by their |h̃|. They serve every duration."""
        return self._store.rates(checked_key(self._store, frequency, lensing, snr_threshold))

    def snr_rates(self, lensing: bool = False) -> SourceRates:
        """Mergers per observer second by their own SNR in the detector, which takes the place of the amplitude."""
        return snr_table(self._store.sky(truth(lensing, "lensing")), self.detector)

    def distribution(
        self,
        frequency: Any,
        duration: Any = None,
        lensing: bool = False,
        snr_threshold: float | None = None,
        *,
        subtraction_duration: Any = None,
        detector_noise: bool = False,
        window: Any = ...,
    ) -> ModeDistribution:
        """P(h; f) for an observation of `duration` T, by default the scenario's.

        With `snr_threshold`, bright sources are subtracted: all of them, or those that merge within
        `subtraction_duration` (T_sub of Eq. IV.26). `detector_noise` adds the detector's Gaussian noise.

        `window` is what `scipy.signal.get_window` takes, a window's samples, "bin" for an ideal band of width 1/T, or
        None for the paper's (Eq. III.17). The default is the scenario's `observation.window`.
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

    def omega_distribution(
        self, frequency: Any, duration: Any = None, lensing: bool = False, snr_threshold: float | None = None
    ) -> PowerDistribution:
        """The Ω_gw that one realisation holds during T, in the bin of width 1/T around a frequency in Hz.

        Each source counts with its energy. Without lensing, the mean is `omega_gw` averaged over the bin.
        """
        key = checked_key(self._store, frequency, lensing, snr_threshold)
        request = checked_request(self._store, key, duration, BIN, "energy")
        return self._store.rates(key, request.through).power_distribution(request.duration, self.scenario.refinement)

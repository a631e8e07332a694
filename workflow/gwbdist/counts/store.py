"""What has been computed from one scenario, and how much of it a changed scenario can keep."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.dependencies import unchanged_results
from gwbdist.config.populations import Parametric, Samples, components
from gwbdist.config.scenario import Scenario
from gwbdist.counts.lensing import OpticalDepth, optical_depth
from gwbdist.counts.rates import RatesKey, SourceRates, weighted_sum
from gwbdist.counts.selection import Cut
from gwbdist.counts.separable_spectrum import SeparableSpectrum
from gwbdist.counts.spectrum import bright_measure, omega_gw
from gwbdist.counts.tables import Sky, Through, mode_table
from gwbdist.counts.tabulation import Lenses
from gwbdist.detectors.antenna import antenna_distribution, first_antenna
from gwbdist.detectors.detector import Detector
from gwbdist.detectors.orientations import Measure
from gwbdist.inputs.given_curves import GivenCurves
from gwbdist.populations import recipes
from gwbdist.populations.cosmology import Cosmology, load_cosmology
from gwbdist.populations.grid import PopulationGrid
from gwbdist.populations.outline import Factors
from gwbdist.statistics.lattice import DENSITY, Histogram
from gwbdist.waveforms.waveform import Waveform
from gwbdist.waveforms.waveform_table import check_waveform, load_waveform


@dataclass(eq=False, repr=False)
class Store:
    """Each result is computed when it is first needed, unless it is handed over ready-made."""

    scenario: Scenario
    _grids: recipes.Grids | None = None
    _depth: OpticalDepth | None = None
    _detector: Detector | None = None
    #: Makes the grids of a scenario.
    recipe: recipes.Recipe = recipes.configured_grids
    curves: GivenCurves = field(default_factory=GivenCurves)
    #: Source counts in the paper's window, and in real ones.
    tables: dict[RatesKey, SourceRates] = field(default_factory=dict)
    _windowed: dict[tuple[RatesKey, Through], SourceRates] = field(default_factory=dict)
    #: A store that differs only in the number of each component, and those numbers over its own.
    _origin: "Store | None" = None
    _factors: dict[str, float] = field(default_factory=dict)
    _parts: dict[str, "Store"] = field(default_factory=dict)
    #: Whether the grids are known to be those of the scenario's keys. Grids that were handed over may be any others.
    _configured: bool = False
    _separable: dict[str, Factors] | None = None

    def __post_init__(self) -> None:
        check_waveform(self.scenario.waveform)
        if self._grids is None and self._origin is None:
            self._configured = self.recipe is recipes.configured_grids

    def __getstate__(self) -> dict[str, Any]:
        """Without the grids, if the scenario's keys alone give them again."""
        if not self._configured or any(isinstance(p, Samples) for p in components(self.scenario.population).values()):
            return vars(self)
        return vars(self) | {"_grids": None, "_parts": {}, "_separable": None}

    def updated(self, overrides: Mapping[str, Any]) -> "Store":
        """With some keys changed. A change of rates only scales what is stored."""
        curves, changes = self.curves.taken_from(overrides)
        new, origin = self.scenario.updated(changes), self._origin or self
        old = origin.scenario.population
        unscaled = new.model_copy(update={"population": old})
        if (
            new.population == old
            or self.recipe is not recipes.configured_grids
            or "population" not in unchanged_results(origin.scenario, unscaled)
            or not recipes.differ_in_scale(old, new.population)
        ):
            return origin._carried_to(new, curves)
        if unscaled != origin.scenario:
            origin = origin._carried_to(unscaled, curves)
        before, after = components(old), components(new.population)
        factors = {name: recipes.scale_factor(origin.grids[name], before[name], after[name]) for name in after}
        return Store(new, curves=curves, _origin=origin, _factors=factors, _configured=origin._configured)

    def _carried_to(self, new: Scenario, curves: GivenCurves) -> "Store":
        same = unchanged_results(self.scenario, new)

        def holds(key: RatesKey) -> bool:
            same_cut = key.snr_threshold is None or "subtracted" in same
            return same_cut and ("lensed" if key.lensing else "plain") in same

        return Store(
            new,
            self.grids if "population" in same else None,
            self._depth if "lensing" in same else None,
            self._detector if "noise" in same else None,
            self.recipe,
            curves,
            {key: rates for key, rates in self.tables.items() if holds(key)},
            {key: rates for key, rates in self._windowed.items() if holds(key[0])},
            _configured=self._configured,
        )

    @property
    def names(self) -> list[str]:
        """Those of the components. No grid is built for them."""
        return list(self._grids or components(self.scenario.population))

    @property
    def grids(self) -> recipes.Grids:
        if self._grids is None and self._origin is not None:
            self._grids = {name: grid.scaled(self._factors[name]) for name, grid in self._origin.grids.items()}
        elif self._grids is None:
            self._grids = self.recipe(self.scenario)
        return self._grids

    @property
    def shapes(self) -> list[PopulationGrid]:
        """The grids, up to a factor for each."""
        return list((self._origin or self).grids.values())

    @property
    def cosmology(self) -> Cosmology:
        given = (self._origin or self)._grids
        return next(iter(given.values())).cosmology if given else load_cosmology(self.scenario.cosmology)

    @property
    def factors(self) -> dict[str, Factors]:
        """The components that are a mass function times a history, and so can do without their grids."""
        if self._separable is None:
            configs = components(self.scenario.population) if self.recipe is recipes.configured_grids else {}
            cosmology, k = load_cosmology(self.scenario.cosmology), self.scenario.refinement
            found = {name: Factors(c, cosmology, k) for name, c in configs.items() if isinstance(c, Parametric)}
            self._separable = {
                name: part for name, part in found.items() if self._configured or part.give(self.grids.get(name))
            }
        return self._separable

    @property
    def outlines(self) -> list[PopulationGrid]:
        """Grids that are good enough for the checks of a request, up to a factor for each."""
        if len(self.factors) < len(self.names):
            return self.shapes
        return [part.outline for part in self.factors.values()]

    def omega_gw(self, frequency: Array) -> Any:
        """The mean spectrum of all the sources, at checked frequencies in Hz."""
        total = np.zeros(frequency.shape)
        for name in self.names if frequency.size else ():
            if (part := self.factors.get(name)) is None:
                total += omega_gw(self.grids[name], frequency, 1.0, self.waveform)
            else:
                total += SeparableSpectrum(frequency, part.cosmology, self.waveform, part.refinement).of(part)
        return total[()]

    @property
    def parts(self) -> dict[str, "Store"]:
        """A store for each component."""
        for name, grid in self.grids.items():
            if name not in self._parts:
                source, recipe = self._origin or self, recipes.OneComponent(self.recipe, name)
                self._parts[name] = Store(
                    self.scenario, {name: grid}, source._depth, source._detector, recipe, self.curves
                )
                self._parts[name]._separable = {name: self.factors[name]} if name in self.factors else {}
        return self._parts

    @property
    def waveform(self) -> Waveform:
        return load_waveform(self.scenario.waveform)

    @property
    def detector(self) -> Detector:
        source = self._origin or self
        if source._detector is None:
            source._detector = Detector.from_config(self.scenario.detector, self.curves.read)
        source._detector = source._detector.with_hubble_constant(self.cosmology.hubble_constant)
        return source._detector

    @property
    def optical_depth(self) -> OpticalDepth:
        source, scenario = self._origin or self, self.scenario
        if source._depth is None:
            source._depth = optical_depth(scenario.cosmology, scenario.lensing.lens_mass_range, scenario.refinement)
        return source._depth

    @property
    def step(self) -> float:
        return 1 / (DENSITY * self.scenario.refinement)

    @property
    def convention(self) -> str:
        """That of the antenna factor. A network always has a polarisation angle."""
        return "polarised" if self.scenario.detector.network else self.scenario.antenna

    @property
    def antenna(self) -> Histogram:
        if sites := self.scenario.detector.interferometers:
            return first_antenna(sites[0].geometry, self.step)
        return antenna_distribution(self.scenario.antenna, self.step)

    @property
    def lightest_chirp_mass(self) -> float:
        return min(float(grid.chirp_mass.min()) for grid in self.outlines)

    def cut(self, snr_threshold: float) -> Cut:
        return Cut(self.detector, self.scenario.subtraction.rule, snr_threshold, self.waveform)

    def bright(self, grid: PopulationGrid, cut: Cut, measure: Measure) -> Array:
        """The share of the number, the energy or the power in each cell of a grid that the cut removes."""
        return bright_measure(grid, cut, measure, self.convention, self.step)

    def sky(self, lensing: bool) -> Sky:
        lenses = Lenses(self.optical_depth, self.scenario.lensing.width) if lensing else None
        return Sky(self.grids.values(), self.waveform, lenses, self.antenna, self.convention, self.step)

    def rates(self, key: RatesKey, through: Through | None = None) -> SourceRates:
        """The source counts for a checked request."""
        kept: dict[Any, SourceRates] = self._windowed if through else self.tables
        if (name := (key, through) if through else key) not in kept:
            kept[name] = self._new_rates(key, through)
        return kept[name]

    def _new_rates(self, key: RatesKey, through: Through | None) -> SourceRates:
        if self._origin is None:
            cut = None if key.snr_threshold is None else self.cut(key.snr_threshold)
            return mode_table(self.sky(key.lensing), key.frequency, cut, through)
        if len(factors := set(self._factors.values())) == 1:
            return weighted_sum([(self._origin.rates(key, through), factors.pop())])
        return weighted_sum((part.rates(key, through), self._factors[n]) for n, part in self._origin.parts.items())


def released_store(state: Mapping[str, Any]) -> Store:
    """From the attributes of a `Background` that version 0.1.0 pickled."""
    grids, detector = state["_grids"], state["_detector"]
    if type(detector) is Detector:
        detector = Detector(detector.curve, detector.band)
    store = Store(state["scenario"], grids, state["_depth"], detector, state["_recipe"])
    store.curves, store.tables = state.get("_curves", store.curves), state["tables"]
    if origin := state.get("_origin"):
        store._origin, store._factors = origin._store, state["_factors"]
    return store

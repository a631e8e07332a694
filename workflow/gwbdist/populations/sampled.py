"""A population that is given by weighted samples, in memory or in a file."""

import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, Scalar
from gwbdist.config.fields import no_effect, suggest, validate
from gwbdist.config.populations import LAST_REDSHIFTS, MASSES, RATES, REDSHIFTS, RateHistory
from gwbdist.config.samples import Samples
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import GPC, RATE_UNIT, YEAR, C
from gwbdist.errors import AccuracyWarning, InputError, InputWarning
from gwbdist.inputs.reading import Reading
from gwbdist.inputs.tables import TableSource
from gwbdist.populations.arguments import WEIGHT_UNITS, checked_call, checked_column, checked_number
from gwbdist.populations.cosmology import Cosmology, load_cosmology
from gwbdist.populations.grid import MassNodes, MergerRates
from gwbdist.populations.history import history_redshifts, merger_history, separable_rates
from gwbdist.populations.portable import Portable
from gwbdist.populations.samples import binning, nearby, outliers
from gwbdist.populations.samples.table import read_sample_table
from gwbdist.populations.samples.zone import Zone, fit_zone
from gwbdist.waveforms.waveform import chirp_mass

_ZONE_STEPS = 20
#: The distinct redshifts that the fit needs.
_LEAST_STEPS = 12
#: The sampling error of a normalisation that passes without a warning.
_LARGEST_ERROR = 0.05
#: A choice about the nearby masses that moves the tail, or Ω_gw, by a larger factor gets a warning.
_LARGEST_TREND = 1.2
_Z_MAX = 10.0


def _warn(message: str) -> None:
    warnings.warn(message, AccuracyWarning, stacklevel=3)


def _span(*masses: Array) -> tuple[float, float]:
    return min(part.min() for part in masses), max(part.max() for part in masses)


def _history(history: Any, z_max: float) -> RateHistory:
    """With `z_max`, unless the history has its own."""
    own = validate(RateHistory, history or {}, "history")
    if "z_max" not in own.model_fields_set:
        return own.model_copy(update={"z_max": z_max})
    if z_max not in (_Z_MAX, own.z_max):
        no_effect("z_max", f"`history` has its own, {own.z_max:g}")
    return own


class SampledPopulation(Portable):
    """A population that is given by weighted samples of mergers.

    With redshifts, the nearest samples give the power laws in 1+z with which the rate, and the masses, continue to
    z = 0. Use `from_table` to read the samples from a file.

    Parameters
    ----------
    m1, m2
        The two source-frame masses in M☉, in either order.
    redshift
        The redshift of each merger. Without it, `history` shapes the rate, and the masses do not evolve.
    weights
        By default all are 1. Without `rate` they are absolute: with `redshift` they are in the unit that
        `weight_measure` names, and otherwise in Gpc⁻³ yr⁻¹ at `rate_redshift`.
    rate
        The merger rate in Gpc⁻³ yr⁻¹ at `rate_redshift`, to which the weights are scaled.
    rate_redshift
        The redshift at which the rate holds.
    history
        The keys of `RateHistory`, or a function of z, for samples without `redshift`.
    z_max
        The redshift at which that history ends.
    weight_measure
        "observer_rate" if a weight counts mergers per observer year over the whole sky, or "comoving_density" if it
        counts mergers per comoving Gpc³.

    Examples
    --------
    >>> SampledPopulation([36, 12], [29, 8], weights=[1, 3], rate=20)
    <SampledPopulation: 2 samples, 8 to 36 Msun, no redshifts>
    """

    #: How the table was understood, if the samples come from one.
    reading: Reading | None = None

    def __init__(
        self,
        m1: ArrayLike,
        m2: ArrayLike,
        redshift: ArrayLike | None = None,
        weights: ArrayLike | None = None,
        *,
        rate: "Scalar | None" = None,
        rate_redshift: float = 0.0,
        history: RateHistory | Mapping[str, Any] | Callable[[Array], Any] | None = None,
        z_max: float = 10.0,
        weight_measure: str = "observer_rate",
    ) -> None:
        if weight_measure not in WEIGHT_UNITS:
            raise InputError(f"unknown weight_measure {weight_measure!r}; {suggest(str(weight_measure), WEIGHT_UNITS)}")
        if weights is None and rate is None:
            raise InputError(
                "give absolute weights or a rate: nothing else says how many mergers the samples stand for"
            )
        if redshift is not None and history is not None:
            raise InputError("samples with redshifts carry their own history; leave out `history` or the redshifts")
        if redshift is None and weight_measure != "observer_rate":
            raise InputError(f"weight_measure {weight_measure!r} needs samples with redshifts")
        m1 = checked_column(m1, "m1", MASSES.unit, "m1")
        m2 = checked_column(m2, "m2", MASSES.unit, "m2", m1.size)
        unit = RATES.unit if redshift is None else WEIGHT_UNITS[weight_measure]
        weights = np.ones(m1.size) if weights is None else checked_column(weights, "weight", unit, "weights", m1.size)
        if not (used := weights > 0).any():
            raise InputError("every weight is zero")
        self.m1, self.m2, self.weights = m1[used], m2[used], weights[used]
        self.redshift = None if redshift is None else checked_column(redshift, "z", "", "redshift", m1.size)[used]
        if self.redshift is not None and (np.ptp(self.redshift) == 0 or self.redshift.max() < LAST_REDSHIFTS.low):
            raise InputError(
                f"the redshifts must differ and reach {LAST_REDSHIFTS.low:g}; or leave them out and give a history"
            )
        self.rate = None if rate is None else checked_number(RATES, rate, "rate")
        if rate is None and self.weights.size > 2 and np.isclose(self.weights.sum(), 1.0, rtol=1e-6):
            message = f"the weights add up to 1, and without `rate` they count mergers in units of {unit}"
            warnings.warn(f"{message}. If they are only shares, give the rate", InputWarning, stacklevel=2)
        self.rate_redshift = checked_number(REDSHIFTS, rate_redshift, "rate_redshift")
        self.z_max, self.weight_measure = checked_number(LAST_REDSHIFTS, z_max, "z_max"), weight_measure
        self.history: RateHistory | Callable[[Array], Any] = (
            history if callable(history) else _history(history, self.z_max)
        )
        if isinstance(self.history, RateHistory):
            self.z_max = self.history.z_max
        if redshift is not None and self.z_max != _Z_MAX:
            no_effect("z_max", "samples with redshifts end where they do")

    @classmethod
    def from_table(
        cls, source: TableSource, /, *, cosmology: Mapping[str, Any] | None = None, **keys: Any
    ) -> "SampledPopulation":
        """Read samples from a table, as the model `samples` does.

        Parameters
        ----------
        source
            The path of a file in any container, a pandas DataFrame or an astropy Table.
        cosmology
            The keys of the cosmology that turns distances into redshifts. By default it is Planck18.
        **keys
            The keys of the model `samples`, such as `rate`, `weights`, `frame`, `columns` and `table`.

        Returns
        -------
        SampledPopulation
            Its attribute `reading` says how the table was understood.
        """
        config = validate(Samples, {"file": source, **keys})
        if config.normalisation != "local":
            raise InputError("normalisation: must be `local` here; or give the table as `population.file`")
        return read_samples(config, load_cosmology(validate(CosmologyConfig, cosmology or {}, "cosmology")))

    def __repr__(self) -> str:
        reach = "no redshifts" if self.redshift is None else f"z up to {self.redshift.max():.3g}"
        low, high = _span(self.m1, self.m2)
        return f"<SampledPopulation: {self.m1.size:,} samples, {low:.3g} to {high:.3g} Msun, {reach}>"

    def _with_history(self, cosmology: Cosmology, refinement: int) -> MergerRates:
        nodes = MassNodes(*_span(self.m1, self.m2), refinement)
        if isinstance(self.history, RateHistory):
            z, shape = merger_history(self.history, cosmology, refinement)
        else:
            z = history_redshifts(self.z_max, refinement)
            shape = checked_call(self.history, "history", RATES.unit, z)
        return separable_rates(nodes, binning.bin_pairs(nodes, self.m1, self.m2, self.weights)[0], z, shape)

    def _zone(self, z: Array, cosmology: Cosmology, refinement: int) -> Zone:
        per_second = self.weights / YEAR
        if self.weight_measure == "comoving_density":
            # Our past light cone sweeps through the comoving volume 4π r² c each second.
            per_second = self.weights / GPC**3 * 4 * np.pi * cosmology.comoving_distance(z) ** 2 * C
        chirp = chirp_mass(self.m1, self.m2)
        return fit_zone(z, chirp, self.m1 + self.m2, per_second, cosmology, refinement, absolute=self.rate is None)

    def near_zone(self, cosmology: Cosmology) -> str:
        """Say how samples with redshifts are continued to z = 0.

        Parameters
        ----------
        cosmology
            That of the background, such as ``background.cosmology``.

        Returns
        -------
        str
            A sentence, which is empty for samples without redshifts.
        """
        if self.redshift is None:
            return ""
        knots, near, trend, *_ = self._zone(self.redshift, cosmology, 1)
        masses = f"grow as (1+z)^{trend.slope:.2g}" if trend.slope else "do not evolve"
        return f"From z = {knots[0]:.2g} to 0 the merger rate is taken to be {near.law}, with masses that {masses}."

    def _with_redshifts(self, z: Array, cosmology: Cosmology, refinement: int) -> MergerRates:
        knots, near, trend, per_second, *_ = fitted = self._zone(z, cosmology, refinement)
        volumes = binning.hat_volumes(knots, cosmology)
        if not near.fitted or knots[0] > nearby.FARTHEST_ZONE:
            _warn(
                f"the samples say little about the merger rate below z = {knots[0]:.2g}, so it is taken to be "
                f"{near.law} from there to z = 0, with masses that do not evolve; add nearby samples, with "
                "smaller weights"
            )
        elif (steps := np.unique(near.x).size) < _LEAST_STEPS:
            _warn(
                f"the samples have only {steps} redshifts below z = {knots[1]:.2g}; steps so coarse bias the rate at "
                "z = 0, and the tail, by 10% or more. Spread each sample's redshift over its bin"
            )
        if self.rate is not None and (at := self.rate_redshift) <= knots[-1]:
            error = near.error(at) if at < knots[1] else binning.rate_error(at, z, per_second, knots, volumes)
            if error > _LARGEST_ERROR:
                _warn(
                    f"the samples fix the rate at z = {at:g}, and so every result, only to {error:.0%}; "
                    "raise rate_redshift, add samples, or give absolute weights"
                )
        row = np.interp(z, knots, np.arange(knots.size))
        zone, inside = np.linspace(0, knots[0], _ZONE_STEPS * refinement + 1), z < knots[1]
        m1, m2 = self.m1[inside], self.m2[inside]
        if max(trend.effect, 1 / trend.effect) > _LARGEST_TREND:
            _warn(
                f"the masses evolve below z = {knots[0]:.2g}. They are continued to z = 0 as (1+z)^{trend.slope:.2g}, "
                f"which makes the tail {trend.effect:.2g} times that of the zone's pooled masses; add nearby samples, "
                "with smaller weights, so that less rests on this"
            )

        def moved(redshift: float) -> tuple[Array, Array]:
            growth = np.exp(trend.slope * (np.log1p(redshift) - near.x))
            return m1 * growth, m2 * growth

        nodes = MassNodes(*_span(self.m1, self.m2, *moved(0.0), *moved(knots[0])), refinement)
        binned = binning.bin_pairs(nodes, self.m1, self.m2, per_second, row, knots.size)
        pairs = binned[:1]
        if trend.slope:
            pairs = np.vstack([binning.bin_pairs(nodes, *moved(at), near.share * binned[0].sum()) for at in zone])
        rate = np.vstack([pairs * ((1 + zone) ** near.slope / near.volume)[:, None], binned[1:] / volumes[1:, None]])
        rates = MergerRates(nodes.m1, nodes.m2, np.append(zone, knots[1:]), rate)
        return self._with_outliers(rates, nodes, z, fitted, cosmology)

    def _with_outliers(
        self, rates: MergerRates, nodes: MassNodes, z: Array, zone: Zone, cosmology: Cosmology
    ) -> MergerRates:
        """`rates` plus the samples that stay at their own redshifts. It warns where much rests on such samples."""
        self._warn_of_few(zone.power)
        if max(zone.bias, 1 / zone.bias) > _LARGEST_TREND:
            _warn(
                f"to fix the rate, the heaviest samples below z = {zone.knots[1]:.2g} are smoothed in redshift, "
                f"which changes Omega_gw by a factor of {zone.bias:.2g}; give absolute weights, or add nearby samples"
            )
        if not (own := zone.apart > 0).any():
            return rates
        tail = chirp_mass(self.m1, self.m2) ** 2.5 * (z < zone.knots[1])
        if (factor := 1 + tail @ zone.apart / (tail @ zone.per_second)) > _LARGEST_TREND:
            _warn(
                f"the heaviest samples below z = {zone.knots[1]:.2g} are too few to smooth, and stay at their own "
                f"redshifts. The rate at z = 0 leaves them out; with them the far tail would be {factor:,.1f} times "
                "as high. Add heavy nearby samples, with smaller weights"
            )
        return outliers.with_samples(rates, nodes, self.m1[own], self.m2[own], z[own], zone.apart[own], cosmology)

    def _warn_of_few(self, power: Array) -> None:
        """`power` is in proportion to what each sample adds to the inspiral's Ω_gw."""
        if (few := outliers.few_that_dominate(power)).size:
            place = "" if self.redshift is None else f" at z = {self.redshift[few[0]]:.3g}"
            _warn(
                f"{power[few].sum() / power.sum():.0%} of the inspiral's Omega_gw rests on {few.size} of the "
                f"{power.size:,} samples; the loudest has {self.m1[few[0]]:.3g} and {self.m2[few[0]]:.3g} Msun{place}. "
                "Another draw of the same population could give a very different result; add heavy and nearby "
                "samples, with smaller weights"
            )

    def merger_rates(self, cosmology: Cosmology, refinement: int) -> MergerRates:
        """Bin the samples for the population grid. `Background` calls this.

        Parameters
        ----------
        cosmology
            That of the background.
        refinement
            The factor by which the grid is denser than usual.

        Returns
        -------
        MergerRates
            Source-frame mergers per comoving m³ per s, by redshift and pair of masses.
        """
        if self.redshift is None:
            self._warn_of_few(self.weights * chirp_mass(self.m1, self.m2) ** (5 / 3))
            rates, target = self._with_history(cosmology, refinement), self.rate or self.weights.sum()
        else:
            rates, target = self._with_redshifts(self.redshift, cosmology, refinement), self.rate
        if target is None:
            return rates
        present = np.interp(self.rate_redshift, rates.redshift, rates.rate.sum(axis=1), right=0.0)
        if present == 0:
            raise InputError(f"rate_redshift: nothing merges at z = {self.rate_redshift:g}, so no rate can hold there")
        return rates._replace(rate=rates.rate * (target * RATE_UNIT / present))


def _history_note(population: SampledPopulation, config: Samples, cosmology: Cosmology) -> str:
    if population.redshift is not None:
        return f"The samples give the merger history. {population.near_zone(cosmology)}"
    if config.history is not None:
        return "The merger history is that of `history`, and the masses are the same at every redshift."
    keys = ", ".join(f"{key} {getattr(RateHistory(), key):g}" for key in ("gamma", "kappa", "z_peak", "z_max"))
    return f"The merger history is the default, Madau & Dickinson's ({keys}); `history` changes it."


def read_samples(config: Samples, cosmology: Cosmology | None = None) -> SampledPopulation:
    """Read and check `config.file`. Relative weights are scaled to `rate`, if the normalisation is local."""
    cosmology = cosmology or load_cosmology(CosmologyConfig())
    found = read_sample_table(config, cosmology)
    try:
        population = SampledPopulation(
            found.m1,
            found.m2,
            found.z,
            found.weight,
            rate=config.rate if config.normalisation == "local" else None,
            rate_redshift=config.rate_redshift,
            history=config.history,
            weight_measure=config.weight_measure,
        )
    except InputError as error:
        raise InputError(f"{found.reading.source}: {error}") from None
    found.reading.assumptions.append(_history_note(population, config, cosmology))
    population.reading = found.reading
    found.reading.report()
    return population

"""A pulsar array's free spectrum, and its likelihood under a population of binaries."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, positive, positive_scalar, to_si, truth
from gwbdist.background import Background
from gwbdist.config.fields import no_effect
from gwbdist.constants import YEAR
from gwbdist.counts.validity import checked_duration
from gwbdist.errors import InputError
from gwbdist.inputs.chains import Chain
from gwbdist.inputs.free_spectra import LEAST_DENSITY, Densities, read_free_spectrum, write_ceffyl
from gwbdist.inputs.reading import Reading
from gwbdist.measurements import free_spectrum_density as densities
from gwbdist.measurements.free_spectrum_bins import bin_duration, checked_count, checked_frequencies
from gwbdist.measurements.free_spectrum_power_law import PowerLaw, fit_power_law
from gwbdist.measurements.likelihood import Likelihood
from gwbdist.statistics.power_spectrum import Convention

if TYPE_CHECKING:
    from astropy.units import Quantity
    from matplotlib.axes import Axes
    from pandas import DataFrame

_SIMULATED_GRID = np.linspace(-12, -2, 2501)


def _with_frequencies(found: Densities, given: ArrayLike | os.PathLike[str] | None, duration: float | None) -> Array:
    count = len(found.density)
    if given is None and found.frequencies is None:
        if duration is None:
            raise InputError("a chain does not hold its frequencies; give `duration`, T, for k/T, or `frequencies`")
        found.reading.assumptions.append("The frequencies are 1/T, 2/T and so on.")
        return np.arange(1, count + 1) / duration
    f = checked_frequencies(found.frequencies if given is None else given)  # type: ignore[arg-type]
    if f.size < count:
        raise InputError(f"there are {count} bins, but only {f.size} frequencies")
    if f.size > count:
        found.reading.assumptions.append(f"The {count} bins have the first of the {f.size} frequencies.")
    return f[:count]


def _without_edge(found: Densities, prior_edge: float | str | None) -> tuple[Array, Array, float | None]:
    grid, density = found.grid, found.density
    if prior_edge == "auto":
        edge = None if found.simulated else densities.find_prior_edge(grid, density)
    else:
        edge = None if prior_edge is None else to_si(prior_edge, "", "prior_edge").item()
    if edge is None:
        return grid, density, None
    if not grid[0] <= edge < grid[-1] - 0.5:
        raise InputError(f"prior_edge must be a log10(ρ/s) in the grid, from {grid[0]:g} to {grid[-1] - 0.5:g}")
    found.reading.assumptions.append(
        f"The posteriors end at their prior's edge, log10(ρ/s) = {edge:.2f}, and are continued flat below it. "
        "`prior_edge` sets this."
    )
    return *densities.continued(grid, density, edge), edge


@dataclass(frozen=True, eq=False, repr=False)
class FreeSpectrum:
    """A pulsar array's posterior for the timing residual ρ in each frequency bin, where ρ² = h_c² / (12 π² f³ T).

    Make one with `read` or `simulate`. The array's prior is taken to be flat in log10 ρ, so that each density is also
    the bin's likelihood.

    Attributes
    ----------
    frequencies
        The bins' centres, in Hz.
    duration
        T in s. Each bin is 1/T wide.
    log10_rho
        The grid of log10(ρ/s).
    density
        The posterior density per unit log10 ρ, by bin and grid point.
    name
        Where it came from.
    simulated
        True if it is not a measurement.
    prior_edge
        The log10(ρ/s) below which the densities were continued flat, if their prior ended inside the file's grid.

    Examples
    --------
    >>> pta = Background.from_scenario("pta")
    >>> spectrum = FreeSpectrum.simulate(pta, seed=1)
    >>> spectrum.log_likelihood(pta) > spectrum.log_likelihood(pta.updated({"population.rate": 0.1}))
    True
    """

    frequencies: Array
    duration: float
    log10_rho: Array
    density: Array
    name: str = "free spectrum"
    simulated: bool = False
    prior_edge: float | None = None

    @classmethod
    def read(
        cls,
        source: "str | os.PathLike[str] | DataFrame",
        bins: int | None = None,
        *,
        name: str | None = None,
        duration: "float | str | Quantity | None" = None,
        frequencies: ArrayLike | os.PathLike[str] | None = None,
        prior_edge: float | Literal["auto"] | None = "auto",
        burn: float | None = None,
    ) -> Self:
        """Read ceffyl's densities, or a chain of log10 ρ samples. No file is ever unpickled.

        Parameters
        ----------
        source
            A folder of ceffyl's or of PTMCMCSampler's, zipped or not; a core of la_forge; or a table of samples in
            any container, with columns such as ``gw_log10_rho_0``, or with one unnamed column for each bin.
        bins
            How many of the lowest bins to keep. The default is all of them.
        name
            Which spectrum, if there are several: a folder in an archive, or a chain's prefix such as ``"gw_hd"``.
        duration
            T, in s or as text such as ``"16.03 yr"``. The default is the inverse of the frequencies' spacing.
        frequencies
            In Hz, or the path of a list of them. A chain needs these or `duration`, unless it stores its own.
        prior_edge
            The lower end of the array's prior on log10(ρ/s), below which the densities are continued flat. By default
            it is found from the densities. None takes them as they are.
        burn
            The share of a chain to leave out at its start. The default is a quarter of PTMCMCSampler's raw chain,
            what a core of la_forge stores, and nothing of a table.

        Returns
        -------
        FreeSpectrum
        """
        time = None if duration is None else checked_duration(duration)
        if burn is not None and not 0 <= to_si(burn, "", "burn").item() < 1:
            raise InputError(f"burn must be a share of the chain, from 0 to below 1, not {burn!r}")
        found = read_free_spectrum(source, name, burn)
        if isinstance(found, Chain):
            estimate = densities.from_samples(found.samples, found.weights)
            found = Densities(found.columns.reading, found.frequencies, *estimate)
        elif burn is not None:
            no_effect("burn", "the file holds densities, and no chain")
        reading: Reading = found.reading
        try:
            f = _with_frequencies(found, frequencies, time)
            kept = f.size if bins is None else checked_count(bins, f.size)
            time = bin_duration(f[:kept], time, reading)
            grid, density, edge = _without_edge(found, prior_edge)
        except InputError as error:
            raise InputError(f"{reading.source}: {error}") from None
        if not reading.used:  # the rows of ceffyl's densities are bins
            reading.drop("above `bins`", f.size - kept)
        reading.assumptions.append(f"The lowest {kept} of {f.size} bins are used, with T = {time / YEAR:.4g} yr.")
        reading.report()
        label = os.path.basename(os.path.abspath(reading.source)).strip()
        return cls(f[:kept], time, grid, np.maximum(density[:kept], LEAST_DENSITY), label, found.simulated, edge)

    @classmethod
    def simulate(
        cls,
        background: Background,
        duration: "float | str | Quantity | None" = None,
        bins: int = 14,
        *,
        noise: ArrayLike = 1e-8,
        pulsars: float = 10,
        convention: Convention = "centre",
        seed: int | np.random.Generator | None = None,
    ) -> Self:
        """Draw one universe from a background, and observe it with an idealised array (see `observe`).

        Parameters
        ----------
        background
            The sources.
        duration
            T, in s or as text. The default is the scenario's.
        bins
            The number of bins, at 1/T, 2/T and so on.
        noise, pulsars
            As for `observe`.
        convention
            As for `log_likelihood`.
        seed
            Makes the result repeatable.

        Returns
        -------
        FreeSpectrum
            It is labelled as simulated wherever it is printed, drawn or written.
        """
        time = checked_duration(background.scenario.observation.duration if duration is None else duration)
        f, random = np.arange(1, checked_count(bins, 1000) + 1) / time, np.random.default_rng(seed)
        rho = background.omega_distribution(f, time, by_bin=True).rho(convention).rvs(1, random_state=random)[:, 0]
        return cls.observe(rho, time, noise=noise, pulsars=pulsars, seed=random)

    @classmethod
    def observe(
        cls,
        rho: ArrayLike,
        duration: "float | str | Quantity",
        *,
        noise: ArrayLike = 1e-8,
        pulsars: float = 10,
        seed: int | np.random.Generator | None = None,
    ) -> Self:
        """Simulate the measurement of a given spectrum by equal, uncorrelated pulsars.

        In each bin, every pulsar has a sine and a cosine coefficient, which are Gaussian with the variance
        ρ² + noise². The density is their exact likelihood.

        Parameters
        ----------
        rho
            The true ρ in s, at 1/T, 2/T and so on.
        duration
            T, in s or as text.
        noise
            The ρ of each pulsar's own noise, in s: one number, or one for each bin.
        pulsars
            Their number. A loud bin's log10 ρ is measured to about 0.22/√pulsars.
        seed
            Makes the result repeatable.

        Returns
        -------
        FreeSpectrum
        """
        time, count = checked_duration(duration), positive_scalar(pulsars, "", "pulsars")
        signal, floor = np.atleast_1d(to_si(rho, "s", "rho")), positive(noise, "s", "noise").reshape(-1, 1) ** 2
        if signal.ndim != 1 or not ((signal >= 0) & (signal < 1e-3)).all() or len(floor) not in (1, signal.size):
            raise InputError("rho must be a list of values from 0 to 1 ms, and noise one number or one for each")
        measured = (signal[:, None] ** 2 + floor) * np.random.default_rng(seed).gamma(
            count, 1 / count, (signal.size, 1)
        )
        ratio = measured / (100**_SIMULATED_GRID + floor)
        log_like = count * (np.log(ratio) - ratio)
        density = np.exp(log_like - log_like.max(axis=1, keepdims=True))
        density = np.maximum(density / np.trapezoid(density, _SIMULATED_GRID)[:, None], LEAST_DENSITY)
        return cls(np.arange(1, signal.size + 1) / time, time, _SIMULATED_GRID, density, "simulated", True)

    @property
    def label(self) -> str:
        """Its name, which says so if it is simulated."""
        return f"{self.name} (simulated)" if self.simulated and self.name != "simulated" else self.name

    def __repr__(self) -> str:
        low, high = self.frequencies[[0, -1]] * 1e9
        return (
            f"{type(self).__name__}({self.label!r}, {self.frequencies.size} bins from {low:.3g} to {high:.3g} nHz, "
            f"T = {self.duration / YEAR:.4g} yr)"
        )

    @cached_property
    def _cells(self) -> tuple[Array, Array]:
        edges = densities.cell_edges(self.log10_rho, self.density)
        return 10**edges, densities.cell_weights(self.log10_rho, self.density, edges)

    def log_likelihood(
        self, background: Background, convention: Convention = "centre", *, mean_only: bool = False, exact: bool = False
    ) -> float:
        """ln L = Σ_bins ln ∫ density(log10 ρ) P(log10 ρ | background) d log10 ρ.

        Parameters
        ----------
        background
            The sources. P is the distribution of ρ over their realisations.
        convention
            How a bin's sources give ρ. ``"centre"`` converts the bin's Ω_gw at its centre, as ceffyl and holodeck do.
            ``"summed"`` adds each source's own timing power, which triples ρ² in the first bin.
        mean_only
            Use the mean spectrum in the place of P, as if every universe were the same. This is the control.
        exact
            Use the slow inversion of `PowerDistribution` for P, which takes seconds, to check the quick one.

        Returns
        -------
        float
            It is never NaN.
        """
        rho = background.omega_distribution(self.frequencies, self.duration, by_bin=True).rho(convention)
        if truth(mean_only, "mean_only"):
            with np.errstate(divide="ignore"):
                return float(np.log(densities.at(self.log10_rho, self.density, np.log10(rho.of_mean_power()))).sum())
        edges, weights = self._cells
        return float(densities.log_integral(weights, (rho.exact if truth(exact, "exact") else rho).cdf(edges)))

    def likelihood(
        self, background: Background, keys: Sequence[str], convention: Convention = "centre", *, mean_only: bool = False
    ) -> Likelihood:
        """`log_likelihood` as a plain, picklable function of some keys, for any sampler.

        Parameters
        ----------
        background
            Supplies every key that is not varied.
        keys
            The dotted scenario keys to vary, such as ``["population.rate", "population.cutoff_mass"]``.
        convention, mean_only
            As for `log_likelihood`.

        Returns
        -------
        Likelihood
            It takes one value for each key, and returns ln L.
        """
        return Likelihood(partial(self.log_likelihood, convention=convention, mean_only=mean_only), background, keys)

    def power_law(self, gamma: float | None = 13 / 3) -> PowerLaw:
        """Fit h_c = A (f yr)^((3 − γ)/2), with a prior that is flat in log10 A from −18 to −11.

        Parameters
        ----------
        gamma
            The slope of the timing residuals' spectrum; 13/3 is that of circular binaries. None fits it too, with a
            flat prior from 0 to 7.

        Returns
        -------
        PowerLaw
            Its `amplitude` and `gamma` each hold the median and the 5% and 95% points.
        """
        slope = None if gamma is None else to_si(gamma, "", "gamma").item()
        return fit_power_law(self.frequencies, self.duration, self.log10_rho, self.density, slope)

    def write(self, folder: str | os.PathLike[str]) -> None:
        """Save it in ceffyl's form, which `read` and `gwbdist fit` take.

        Parameters
        ----------
        folder
            A new or empty folder.
        """
        # ceffyl expects an even grid.
        grid = np.linspace(self.log10_rho[0], self.log10_rho[-1], self.log10_rho.size)
        density = densities.at(self.log10_rho, self.density, np.broadcast_to(grid, self.density.shape))
        write_ceffyl(os.fspath(folder), self.frequencies, grid, density, self.simulated)

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draw each bin's posterior as a violin, in ρ against frequency.

        Parameters
        ----------
        ax
            Where to draw. The default is a new figure.
        **style
            Passed on to Matplotlib's `fill_betweenx`.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from gwbdist.plots.free_spectrum import violins

        limits = densities.quantiles(self.log10_rho, self.density, 0.99)
        edges = np.arange(max(limits.min() - 1.5, self.log10_rho[0]), limits.max() + 0.5, 0.02)
        means = densities.cell_means(self.log10_rho, self.density, edges)
        return violins(ax, self.frequencies, self.duration, edges, means, self.label, **style)

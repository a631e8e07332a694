"""How often the fit's credible intervals hold the truth, over universes whose binaries are drawn one by one.

The truths come from the prior, so a right likelihood covers exactly as often as it claims. All universes share the
model's distributions, which are computed once on a grid of the two keys.
"""

from typing import Any

import numpy as np
from scipy.stats import kstest

from gwbdist.arrays import Array, Table
from gwbdist.background import Background
from gwbdist.config.black_holes import Supermassive
from gwbdist.config.fit import NANOGRAV_BINS, Prior
from gwbdist.constants import YEAR
from gwbdist.measurements import free_spectrum_density as densities
from gwbdist.measurements.free_spectrum import FreeSpectrum
from gwbdist.studies.fit_sampling import prior_values, quietly, sample
from gwbdist.validation.supermassive import draw_rho

PRIORS = {"population.rate": Prior("loguniform", 2e-6, 6e-5), "population.cutoff_mass": Prior("loguniform", 3e8, 3e9)}
#: Lighter binaries are too many to draw.
_FIXED = {"population.chirp_mass_range": (5e8, 1e10)}
DURATION, UNIVERSES, CELLS = 16 * YEAR, 300, (48, 32)
LEVELS = (0.5, 0.68, 0.9, 0.95)
#: A test fails below this p-value, and the sampler if its cumulative posterior is this far from the grid's.
LEAST_P, MOST_DISTANCE = 0.002, 0.05
MODELS, STATISTICS = ("distribution", "mean spectrum"), ("rate", "cutoff mass", "both")
_EDGES = np.arange(-10.0, -4.5, 0.005)


def _background(base: Background, shares: Array) -> Background:
    return base.updated(dict(zip(PRIORS, prior_values([*PRIORS.values()], shares).tolist(), strict=True)))


def _log_likelihoods(base: Background, spectra: list[FreeSpectrum], cells: tuple[int, int]) -> Array:
    """By model, universe, and cell of each key. The cells are even in the priors' shares."""
    weights = np.array([densities.cell_weights(s.log10_rho, s.density, _EDGES) for s in spectra])
    whole, means = [], []
    for cell in np.ndindex(cells):
        model = _background(base, (np.array(cell) + 0.5) / cells)
        rho = model.omega_distribution(spectra[0].frequencies, DURATION).rho()
        whole.append(densities.log_integral(weights, rho.cdf(10**_EDGES)))
        means.append(np.log10(rho.of_mean_power()))
    control = [np.log(densities.at(s.log10_rho, s.density, np.transpose(means))).sum(axis=0) for s in spectra]
    return np.reshape([np.transpose(whole), control], (len(MODELS), len(spectra), *cells))


def _posterior(log_like: Array) -> Array:
    return (weights := np.exp(log_like - log_like.max())) / weights.sum()


def _below(log_like: Array, key: int, shares: Any) -> Array:
    """One key's cumulative posterior, at shares of its prior."""
    marginal = _posterior(log_like).sum(axis=1 - key)
    return np.interp(shares, np.linspace(0, 1, marginal.size + 1), np.append(0, marginal.cumsum()))


def _credibility(log_like: Array, truth: Array, at_truth: float) -> list[float]:
    """Of the smallest central interval of each key that holds the truth, and of the smallest region of both."""
    central = [abs(2 * float(_below(log_like, key, share)) - 1) for key, share in enumerate(truth)]
    return [*central, float(_posterior(log_like)[log_like > at_truth].sum())]


def _sampler_distance(base: Background, spectrum: FreeSpectrum, log_like: Array, seed: int, cores: int) -> float:
    """The greatest difference between a key's cumulative posterior from the sampler and from the grid."""
    draws = sample(spectrum.likelihood(base, list(PRIORS)), [*PRIORS.values()], seed=seed, cores=cores)
    shares = [
        np.log(v / p.first) / np.log(p.second / p.first) for v, p in zip(draws.values.T, PRIORS.values(), strict=True)
    ]
    return max(float(kstest(_below(log_like, key, each), "uniform").statistic) for key, each in enumerate(shares))


def compute(
    universes: int = UNIVERSES, cells: tuple[int, int] = CELLS, seed: int = 0, cores: int = 1
) -> tuple[Table, dict[str, Any]]:
    """A row for each universe, with the credibility at which each model first covers it; and the verdicts."""
    random, base = np.random.default_rng(seed), Background.from_scenario("pta", _FIXED)
    truths, spectra, binaries, at_truth = random.random((universes, len(PRIORS))), [], [], []
    with quietly():
        for truth in truths:
            model = _background(base, truth)
            assert isinstance(population := model.scenario.population, Supermassive)
            rho, count = draw_rho(population, DURATION, NANOGRAV_BINS, random)
            spectra.append(FreeSpectrum.observe(rho, DURATION, seed=random))
            binaries.append(count)
            at_truth.append([spectra[-1].log_likelihood(model, mean_only=control) for control in (False, True)])
        log_like = _log_likelihoods(base, spectra, cells)
    table: Table = dict(zip(PRIORS, prior_values([*PRIORS.values()], truths).T, strict=True)) | {"binaries": binaries}
    notes: dict[str, Any] = {"universes": universes, "binaries": sum(binaries), "coverage": {}, "p": {}}
    for name, grids, values in zip(MODELS, log_like, np.transpose(at_truth), strict=True):
        for statistic, column in zip(
            STATISTICS, np.transpose([*map(_credibility, grids, truths, values)]), strict=True
        ):
            table[label := f"{name}: {statistic}"] = column
            notes["coverage"][label] = {f"{level:.0%}": np.mean(column < level) for level in LEVELS}
            notes["p"][label] = kstest(column, "uniform").pvalue
    covers = [min(notes["p"][f"{name}: {statistic}"] for statistic in STATISTICS) > LEAST_P for name in MODELS]
    notes["sampler_distance"] = _sampler_distance(base, spectra[0], log_like[0, 0], seed, cores)
    notes["checks"] = {
        "the intervals cover as often as they claim": covers[0],
        "those of the mean spectrum alone do not": not covers[1],
        "the sampler agrees with the grid": notes["sampler_distance"] < MOST_DISTANCE,
    }
    return table, notes

"""A population fitted to a measured spectrum: the data that a config names, the draws, and what they predict."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array, Table
from gwbdist.background import Background
from gwbdist.config.fields import no_effect
from gwbdist.config.fit import DEFAULT_PRIORS, NANOGRAV_BINS, SIMULATED, FitConfig, Prior, parse_prior
from gwbdist.errors import InputError
from gwbdist.measurements.cross_spectrum import CrossSpectrum
from gwbdist.measurements.cross_spectrum_model import hubble_constant
from gwbdist.measurements.free_spectrum import FreeSpectrum
from gwbdist.measurements.likelihood import Likelihood
from gwbdist.studies.fit_sampling import Draws, quietly, sample, warn_of_an_edge

#: The predicted spectrum comes from this many draws, and for a free spectrum from this many universes of each.
_MODELS, _UNIVERSES = 200, 20
_CONVENTIONS = {
    "centre": "centre: each bin's Omega_gw is converted to rho at its centre, as in ceffyl and holodeck. `summed` "
    "gives a lower rate",
    "summed": "summed: each source's own timing power is summed over the bin. `centre` gives a higher rate",
}


class Fit(NamedTuple):
    """`means` is the mean spectrum by model and frequency, and `universes` holds realisations of those models.

    Both are ρ in s for a free spectrum. For a cross-correlation spectrum the means are Ω_gw, and there are no
    universes, since they differ far less than the noise.
    """

    data: FreeSpectrum | CrossSpectrum
    config: FitConfig
    priors: dict[str, Prior]
    draws: Draws
    frequencies: Array
    means: Array
    universes: Array | None

    def table(self) -> Table:
        """The draws under their keys, which is how `read_posterior` takes them."""
        return {**dict(zip(self.priors, self.draws.values.T, strict=True)), "log_likelihood": self.draws.log_likelihood}

    def summary(self) -> dict[str, str]:
        """Labels and their text, for a person to read."""
        draws, config = self.draws, self.config
        lines = {"data": repr(self.data), "scenario": config.scenario}
        if isinstance(self.data, FreeSpectrum):
            lines["likelihood"] = "the mean spectrum alone" if config.mean_only else "the distribution over universes"
            lines["convention for rho"] = _CONVENTIONS[config.convention]
        lines["sampler"] = f"emcee, {draws.walkers} walkers, {draws.steps} steps, seed {config.seed}"
        lines["converged"] = f"{'yes' if draws.convergence.passed else 'NO'}: {draws.convergence}"
        lines["draws"] = f"{len(draws.values):,}, with ln L up to {draws.log_likelihood.max():.3f}"
        for (key, prior), values in zip(self.priors.items(), draws.values.T, strict=True):
            low, median, high = np.quantile(values, [0.05, 0.5, 0.95])
            lines[key] = f"{median:.3g}, 5% to 95%: {low:.3g} to {high:.3g} (prior: {prior})"
        return lines

    def notes(self) -> dict[str, Any]:
        """The summary, and its numbers for a program to read."""
        points = np.quantile(self.draws.values, [0.05, 0.5, 0.95], axis=0).T
        return {
            "summary": self.summary(),
            "converged": self.draws.convergence.passed,
            "keys": {
                key: dict(zip(["5%", "median", "95%"], row, strict=True))
                for key, row in zip(self.priors, points, strict=True)
            },
        }


def _warn_of(config: FitConfig, keys: list[str], reason: str) -> None:
    for key in keys:
        if getattr(config, key) != FitConfig.model_fields[key].default:
            no_effect(key, reason)


def load_data(config: FitConfig, background: Background) -> FreeSpectrum | CrossSpectrum:
    """The spectrum that `config.data` names, of the kind that suits the background's band."""
    pulsars, of_files = background.is_nanohertz, ["frequencies", "prior_edge", "burn"]
    if not pulsars:
        _warn_of(config, ["bins", "convention", "mean_only", *of_files], "the data is a cross-correlation spectrum")
    if config.data == SIMULATED:
        _warn_of(config, ["name", *(of_files * pulsars)], "the data is simulated")
        if not pulsars:
            return CrossSpectrum.simulate(background, config.duration or "1 yr", seed=config.seed)
        bins = config.bins or NANOGRAV_BINS
        return FreeSpectrum.simulate(background, config.duration, bins, convention=config.convention, seed=config.seed)
    assert config.data is not None
    try:
        if pulsars:
            return FreeSpectrum.read(config.data, **config.model_dump(include={"bins", "name", "duration", *of_files}))
        _warn_of(config, ["duration"], "a cross-correlation spectrum holds its own errors")
        return CrossSpectrum.read(config.data, table=config.name)
    except InputError as error:
        kind = "a pulsar array's free spectrum" if pulsars else "a cross-correlation spectrum"
        raise InputError(f"{error}\nFor the scenario {config.scenario!r}, the data must be {kind}.") from None


def priors_of(config: FitConfig, background: Background) -> dict[str, Prior]:
    """By the full name of each key."""
    if not config.priors and background.scenario.population.model != "supermassive":
        raise InputError("priors: name the keys to vary, as in `bbh.rate` with `loguniform 1 1000`")
    given = config.priors or DEFAULT_PRIORS
    priors = {background.scenario.full_key(key): parse_prior(text) for key, text in given.items()}
    if len(priors) < len(given):
        raise InputError(f"priors: two of {', '.join(given)} are the same key")
    return priors


def _models(likelihood: Likelihood, draws: Draws, random: np.random.Generator) -> Iterator[Background]:
    return map(likelihood.background_at, random.permutation(draws.values)[:_MODELS])


def fit(config: FitConfig, background: Background, cores: int = 1) -> Fit:
    """Read the data, sample the posterior, and predict the spectrum."""
    priors, data = priors_of(config, background), load_data(config, background)
    options = {"convention": config.convention, "mean_only": config.mean_only} if isinstance(data, FreeSpectrum) else {}
    likelihood = data.likelihood(background, list(priors), **options)  # type: ignore[arg-type]
    draws = sample(
        likelihood, [*priors.values()], cores=cores, **config.model_dump(include={"seed", "walkers", "max_steps"})
    )
    best = likelihood.background_at(draws.values[draws.log_likelihood.argmax()])
    likelihood.log_likelihood(best)  # for its warnings
    for (key, prior), values in zip(priors.items(), draws.values.T, strict=True):
        warn_of_an_edge(key, prior, values)
    random = np.random.default_rng([config.seed, 1])
    with quietly():
        if isinstance(data, CrossSpectrum):
            f = np.geomspace(data.frequencies[0], data.frequencies[-1], 80)
            means = [
                model.omega_gw(f) * (hubble_constant(model) / data.hubble_constant) ** 2
                for model in _models(likelihood, draws, random)
            ]
            return Fit(data, config, priors, draws, f, np.array(means), None)
        f = data.frequencies
        rho = [
            m.omega_distribution(f, data.duration, by_bin=True).rho(config.convention)
            for m in _models(likelihood, draws, random)
        ]
        universes = np.stack([each.rvs(_UNIVERSES, random_state=random).T for each in rho], axis=1).reshape(-1, f.size)
        return Fit(data, config, priors, draws, f, np.array([each.of_mean_power() for each in rho]), universes)

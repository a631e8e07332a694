"""Drawing from a likelihood's posterior with emcee, until the chains have converged."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

import emcee
import numpy as np
from scipy.special import ndtri
from tqdm import tqdm

from gwbdist.arrays import Array
from gwbdist.config.fit import Prior
from gwbdist.errors import AccuracyWarning, ConfigWarning, InputError, ValidityWarning
from gwbdist.measurements.likelihood import Likelihood

#: The chains have converged when the kept part is this many autocorrelation times long, as emcee advises, and the
#: halves of all walkers agree to this Gelman–Rubin ratio.
LEAST_TIMES, MOST_RATIO = 50, 1.05
_BURN, _STEPS_BETWEEN_TESTS, _STARTS_PER_WALKER = 0.2, 20, 10

_in_worker: list[Callable[[Array], float]] = []


class Convergence(NamedTuple):
    """Of the slowest key: its autocorrelation `time` in steps, and its split Gelman–Rubin `ratio`."""

    kept_steps: int
    time: float
    ratio: float

    @property
    def passed(self) -> bool:
        return self.kept_steps >= LEAST_TIMES * self.time and self.ratio < MOST_RATIO

    def __str__(self) -> str:
        return (
            f"{self.kept_steps / self.time:.0f} autocorrelation times (at least {LEAST_TIMES}), "
            f"the walkers' disagreement, split R-hat, is {self.ratio:.3f} (below {MOST_RATIO})"
        )


class Draws(NamedTuple):
    """`values` by draw and key, half an autocorrelation time apart, with their ln L; and what it took to get them."""

    values: Array
    log_likelihood: Array
    convergence: Convergence
    walkers: int
    steps: int


def prior_values(priors: Sequence[Prior], shares: Array) -> Array:
    """The values below which the priors hold these shares. The last axis is the keys'."""

    def value(prior: Prior, share: Array) -> Array:
        if prior.kind == "loguniform":
            return prior.first * (prior.second / prior.first) ** share
        if prior.kind == "uniform":
            return prior.first + (prior.second - prior.first) * share
        return prior.first + prior.second * ndtri(share)

    return np.stack([value(prior, shares[..., k]) for k, prior in enumerate(priors)], axis=-1)


def warn_of_an_edge(key: str, prior: Prior, values: Array) -> None:
    """Warn where the draws crowd against one end of a prior, which then sets the result in place of the data."""
    if prior.kind == "normal":
        return
    scale = np.log if prior.kind == "loguniform" else np.asarray
    for end, other in ((prior.first, prior.second), (prior.second, prior.first)):
        near, far = np.quantile((scale(values) - scale(end)) / (scale(other) - scale(end)), [0.05, 0.95])
        if far < 0.1 and near < far / 10:
            message = f"{key}: the posterior is piled against the prior's end at {end:g}"
            warnings.warn(f"{message}. Widen the prior, or quote the result as a limit", ConfigWarning, stacklevel=2)


@contextmanager
def quietly() -> Iterator[None]:
    """Without the warnings that each of thousands of models would repeat. The caller gives those of the best one."""
    with warnings.catch_warnings():
        for category in (AccuracyWarning, ConfigWarning, ValidityWarning):
            warnings.simplefilter("ignore", category)
        yield


def _log_posterior(likelihood: Likelihood, priors: Sequence[Prior], shares: Array) -> float:
    """The walkers move in the priors' shares, where the prior is flat on the unit cube."""
    with quietly():
        return likelihood(prior_values(priors, shares)) if ((shares > 0) & (shares < 1)).all() else -np.inf


def _keep(function: Callable[[Array], float]) -> None:
    _in_worker.append(function)


def _call_kept(point: Array) -> float:
    return _in_worker[0](point)


@contextmanager
def _on_cores(function: Callable[[Array], float], cores: int) -> Iterator[Callable[[Array], Array]]:
    """The function for many points at once. Each process gets it once, and so keeps what it has computed."""
    if cores == 1:
        yield lambda points: np.array([function(point) for point in points])
        return
    with ProcessPoolExecutor(cores, initializer=_keep, initargs=(function,)) as pool:
        yield lambda points: np.array([*pool.map(_call_kept, points, chunksize=-(-len(points) // (2 * cores)))])


def convergence(chain: Array) -> Convergence:
    """Of a chain by step, walker and key. A walker that has never moved makes the time infinite."""
    half = len(chain) // 2
    halves = np.concatenate([chain[:half], chain[-half:]], axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        time = emcee.autocorr.integrated_time(chain, tol=0).max() if np.ptp(chain, axis=0).all() else np.inf
        ratio = np.sqrt(
            (half - 1) / half + halves.mean(axis=0).var(axis=0, ddof=1) / halves.var(axis=0, ddof=1).mean(axis=0)
        )
    return Convergence(len(chain), max(float(time), 1.0), float(ratio.max()))


def _starts(likelihood: Likelihood, priors: Sequence[Prior], points: Array, log_like: Array, walkers: int) -> Array:
    """The likeliest of some draws from the prior, by their indices. It tells if the scenario refuses part of it."""
    refusals = []
    for values in prior_values(priors, points[np.isneginf(log_like)]):
        try:
            with quietly():
                likelihood.background_at(values)
        except InputError as error:
            refusals.append(str(error).splitlines()[0])
    example = f", as in {refusals[0]}" if refusals else ""
    if np.isfinite(log_like).sum() < walkers:
        raise InputError(f"priors: over 90% of their draws are impossible{example}; narrow them")
    if refusals:
        share = len(refusals) / len(points)
        warnings.warn(f"priors: {share:.0%} of their draws are left out{example}", ConfigWarning, stacklevel=3)
    return np.argsort(-log_like, kind="stable")[:walkers]


def sample(
    likelihood: Likelihood,
    priors: Sequence[Prior],
    *,
    seed: int = 0,
    cores: int = 1,
    walkers: int | None = None,
    max_steps: int = 5000,
) -> Draws:
    """Run until `Convergence.passed`, or warn at `max_steps`. The draws depend on the seed, and not on the cores."""
    size = walkers or max(16 * len(priors), 32)
    if size < 4 * len(priors):
        raise InputError(f"walkers: {len(priors)} keys need at least {4 * len(priors)}")
    random = np.random.default_rng(seed)
    points = random.random((_STARTS_PER_WALKER * size, len(priors)))
    # Independent proposals from the ensemble's own density mix in a few steps, and free a walker from a plateau.
    moves = [(emcee.moves.KDEMove(), 0.7), (emcee.moves.DEMove(), 0.3)]
    with _on_cores(partial(_log_posterior, likelihood, priors), min(cores, size // 2)) as evaluate:
        best = _starts(likelihood, priors, points, log_like := evaluate(points), size)
        generator = np.random.RandomState(random.integers(2**32))
        state = emcee.State(points[best], log_like[best], random_state=generator.get_state())
        sampler = emcee.EnsembleSampler(size, len(priors), evaluate, moves=moves, vectorize=True)
        with tqdm(desc="sampling", unit="step", total=max_steps, disable=None, leave=False) as bar:
            for step, _ in enumerate(sampler.sample(state, iterations=max_steps), 1):
                bar.update()
                if step % _STEPS_BETWEEN_TESTS == 0 or step == max_steps:
                    test = convergence(sampler.get_chain(discard=int(_BURN * step)))
                    if test.passed:
                        break
                    bar.total = int(
                        np.clip(LEAST_TIMES * test.time / (1 - _BURN), step + _STEPS_BETWEEN_TESTS, None).clip(
                            max=max_steps
                        )
                    )
    if not test.passed:
        message = f"the chains have not converged after {step} steps: {test}. Raise --max-steps (fit.max_steps)"
        warnings.warn(message, AccuracyWarning, stacklevel=2)
    kept = {"discard": int(_BURN * step), "thin": int(np.ceil(min(test.time / 2, step / 10))), "flat": True}
    return Draws(prior_values(priors, sampler.get_chain(**kept)), sampler.get_log_prob(**kept), test, size, step)

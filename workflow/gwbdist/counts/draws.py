"""Ω_gw for many draws of a scenario's keys."""

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config import populations as models
from gwbdist.config.fields import Section, dotted, merge, validate
from gwbdist.config.scenario import Scenario
from gwbdist.config.scenario import component_prefix as component_prefix
from gwbdist.counts.separable_spectrum import SeparableSpectrum
from gwbdist.errors import ConfigWarning, InputError

#: Ω_gw is proportional to these keys, in every model.
_SCALES = ("rate", "total_sources")
#: Seconds before progress is shown, where all draws take the fast route.
_PATIENCE = 2.0


class DrawError(InputError):
    """One draw cannot be used. `index` counts from 0."""

    def __init__(self, index: int, cause: str) -> None:
        super().__init__(index, cause)
        self.index, self.cause = index, cause

    def __str__(self) -> str:
        return f"draws, row {self.index + 1} (index {self.index}): {self.cause}"


@contextmanager
def _in_row(index: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise DrawError(index, "; ".join(str(error).splitlines())) from None


def _columns(draws: Any, prefix: str = "") -> dict[str, Sequence[Any]]:
    """The values by dotted key, from a mapping, a DataFrame, an astropy Table or a structured array."""
    keys = draws.keys() if hasattr(draws, "keys") else getattr(getattr(draws, "dtype", None), "names", None)
    if keys is None:
        raise InputError(f"draws: give a list of values for each key, or a DataFrame, not a {type(draws).__name__}")
    columns: dict[str, Sequence[Any]] = {}
    for key in keys:
        name, values = dotted(prefix, key), draws[key]
        found: dict[str, Any]
        if isinstance(values, Mapping):
            found = _columns(values, name)
        elif isinstance(values, str) or not np.iterable(values):
            raise InputError(f"draws: {name} must be a list with a value for each draw, not {values!r}")
        elif getattr(values, "unit", None) is not None:
            found = {name: getattr(values, "quantity", values)}
        elif hasattr(values, "to_numpy"):  # its index is not the row's number
            found = {name: values.to_numpy()}
        else:
            found = {name: values if isinstance(values, np.ndarray) else list(values)}
        if twice := found.keys() & columns.keys():
            raise InputError(f"draws: {twice.pop()} is given twice")
        columns |= found
    return columns


def _count(columns: Mapping[str, Sequence[Any]]) -> int:
    lengths = {key: len(values) for key, values in columns.items()}
    if not lengths:
        raise InputError('draws: give at least one key, as in {"population.rate": [10, 20]}')
    if len(set(lengths.values())) > 1:
        each = ", ".join(f"{key} has {length:,}" for key, length in lengths.items())
        raise InputError(f"draws: the keys differ in their number of values: {each}")
    return max(lengths.values())


def _row(columns: Mapping[str, Sequence[Any]], index: int) -> dict[str, Any]:
    values = {key: column[index] for key, column in columns.items()}
    return {key: value.tolist() if type(value).__module__ == "numpy" else value for key, value in values.items()}


class _Varied(NamedTuple):
    """A group of keys, and the columns that change it, by their keys within it."""

    config: Section
    prefix: str
    columns: dict[str, Sequence[Any]]

    def configs(self, count: int) -> Iterator[Any]:
        base = self.config.model_dump()
        for index in range(count):
            with _in_row(index):
                config = validate(type(self.config), merge(base, _row(self.columns, index)), self.prefix)
            yield config


def _by_component(scenario: Scenario, columns: Mapping[str, Sequence[Any]]) -> dict[str, _Varied] | None:
    """The columns of each component that has any; None unless the fast route serves them all."""
    parts = {}
    for name, config in models.components(scenario.population).items():
        prefix = component_prefix(scenario, name)
        own = {
            key.removeprefix(f"{prefix}."): values for key, values in columns.items() if key.startswith(f"{prefix}.")
        }
        if "model" in own or not (isinstance(config, models.Parametric) or own.keys() <= set(_SCALES)):
            return None
        if own:
            parts[name] = _Varied(config, prefix, own)
    return parts if sum(len(part.columns) for part in parts.values()) == len(columns) else None


def _spectrum_of(background: Any, part: _Varied, name: str, count: int, f: Array) -> Callable[[Any], Array]:
    """From a config of one component to its Ω_gw."""
    if isinstance(part.config, models.Parametric):
        return SeparableSpectrum(f, background.cosmology, background.waveform, background.scenario.refinement)
    # One draw is made in full. It is one that changes something, which a population object then refuses.
    index = next((k for k, config in enumerate(part.configs(count)) if config != part.config), 0)
    changes = {f"{part.prefix}.{key}": value for key, value in _row(part.columns, index).items()}
    anchor = background.updated(changes)

    def scale(config: Any) -> float:
        return config.total_sources or config.rate or 1.0

    unit = anchor.components[name].omega_gw(f) / scale(models.components(anchor.scenario.population)[name])
    return lambda config: unit * scale(config)


def _progress(count: int, slow: bool, wanted: bool) -> Any:
    from tqdm import tqdm

    label = "draws, each with a new grid" if slow else "draws"
    return tqdm(range(count), label, disable=not wanted, delay=0 if slow else _PATIENCE, mininterval=1.0, leave=False)


def _fast(background: Any, parts: Mapping[str, _Varied], f: Array, result: Array, progress: bool) -> None:
    count, varied = len(result), []
    for name, component in background.components.items():
        if name in parts:
            varied.append((_spectrum_of(background, parts[name], name, count, f), parts[name].configs(count)))
        else:
            result += component.omega_gw(f)
    for index in _progress(count, False, progress):
        with _in_row(index):
            for spectrum, configs in varied:
                result[index] += spectrum(next(configs))


def omega_gw_draws(background: Any, f: Array, draws: Any, progress: bool = True, **subtraction: Any) -> Array:
    """`Background.omega_gw_draws`, at checked frequencies in Hz. `subtraction` goes on to `omega_gw`."""
    scenario, given = background.scenario, _columns(draws)
    columns = {scenario.full_key(key): values for key, values in given.items()}
    first = next(iter(models.components(scenario.population)))
    if plain := [key for key in columns if "." not in key and key not in Scenario.model_fields]:
        raise InputError(
            f"draws: {plain[0]!r} is not a key of the scenario, such as {component_prefix(scenario, first)}.rate. "
            "To read a table with gwpopulation's names or with weights, use `gwbdist omega --posterior FILE`"
        )
    if len(columns) < len(given):
        raise InputError("draws: a component's key is given twice, in its short and its long form")
    count = _count(columns)
    parts = _by_component(scenario, columns) if subtraction.get("snr_threshold") is None else None
    if count:
        with _in_row(0):
            scenario.updated(_row(columns, 0))  # warns of keys with no effect, once
    result = np.zeros((count, f.size))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConfigWarning)
        # Every draw is checked before any is computed.
        for part in parts.values() if parts else [_Varied(scenario, "", columns)]:
            for _ in part.configs(count):
                pass
        if result.size and parts:
            _fast(background, parts, f.ravel(), result, progress)
        elif result.size:
            for index in _progress(count, True, progress):
                with _in_row(index):
                    result[index] = background.updated(_row(columns, index)).omega_gw(f.ravel(), **subtraction)
    return result.reshape(count, *f.shape)

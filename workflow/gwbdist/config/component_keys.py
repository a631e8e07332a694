"""The keys of a mixture's components: their short form, and what is lost when one changes its model."""

import warnings
from collections.abc import Iterator, Mapping
from typing import Any

from gwbdist.config.fields import Section, dotted
from gwbdist.config.populations import Mixture, PopulationConfig
from gwbdist.errors import ConfigWarning, InputError

_COMPONENTS = "population.components"


def long_key(population: PopulationConfig, key: Any) -> Any:
    """`bbh.rate`, or `population.bbh.rate`, as `population.components.bbh.rate`. Any other key is kept as it is."""
    short = str(key).removeprefix("population.")
    name = short.partition(".")[0]
    if isinstance(population, Mixture) and name in population.components and name not in Mixture.model_fields:
        return dotted(_COMPONENTS, short)
    return key


def refuse_keys_without_component(population: PopulationConfig, changes: Any, prefix: str) -> None:
    """`changes` are those of the group `population`. A mixture has no rate or masses of its own."""
    if not (isinstance(population, Mixture) and isinstance(changes, Mapping)):
        return
    for key in changes.keys() - Mixture.model_fields.keys() if changes.get("model", "mixture") == "mixture" else ():
        owners = [name for name, part in population.components.items() if key in type(part).model_fields]
        if owners:
            inner = next(iter(changes[key]), "") if isinstance(changes[key], Mapping) else ""
            raise InputError(
                f"{dotted(prefix, 'population', key, inner)}: this population is a mixture, so name the component: "
                + " or ".join(dotted(name, key, inner) for name in owners)
            )


def _rate_keys(part: Section) -> dict[str, Any]:
    """The keys that say how often a population merges, dotted."""
    keys = part.model_dump(include={"rate", "rate_redshift", "history"})
    history = keys.pop("history", None) or {}
    return keys | {f"history.{key}": value for key, value in history.items()}


def _resets(old: Section, new: Section, given: Mapping[str, Any], all_chosen: bool) -> Iterator[tuple[str, Any, Any]]:
    """Each key that the new model has reset, with its old and its new value."""
    defaults = {} if all_chosen else _rate_keys(type(old).model_construct())
    history, after = given.get("history", {}), _rate_keys(new)
    if after["rate"] is None:  # samples with absolute weights, which carry their own rate
        after.pop("rate"), after.pop("rate_redshift", None)
    for key, value in _rate_keys(old).items():
        group, _, inner = key.partition(".")
        if inner:
            is_given = not isinstance(history, Mapping) or inner in history
        else:
            is_given = bool({group, "rate", "total_sources"} & given.keys())
        if not is_given and after.get(key, value) != value and value != defaults.get(key, ...):
            yield key, value, after[key]


def warn_of_resets(old: PopulationConfig, new: PopulationConfig, changes: Any, prefix: str) -> None:
    """A group that names another `model` starts from that model's defaults. Say so where a chosen rate is lost."""
    if not isinstance(changes, Mapping):
        return
    parts: list[tuple[str, Any, Any, Any]] = []
    if isinstance(old, Mixture) and isinstance(new, Mixture):
        given = changes.get("components", {})
        parts = [(k, old.components[k], v, given.get(k)) for k, v in new.components.items() if k in old.components]
    elif not isinstance(old, Mixture) and not isinstance(new, Mixture):
        parts = [("population", old, new, changes)]
    for name, before, after, keys in parts:
        if before.model == after.model or not isinstance(keys, Mapping):
            continue
        if lost := list(_resets(before, after, keys, all_chosen=isinstance(old, Mixture))):
            warnings.warn(
                f"{dotted(prefix, name)}.model: {after.model} starts from its own defaults, which resets "
                + ", ".join(f"{key} from {was} to {now}" for key, was, now in lost)
                + ". To keep the scenario's, also set "
                + ", ".join(f"{name}.{key}={was}" for key, was, _ in lost).replace("=None", "=null"),
                ConfigWarning,
                stacklevel=2,
            )

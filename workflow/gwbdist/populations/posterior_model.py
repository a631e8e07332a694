"""Whether a posterior's columns are those of a mass model here, and the scenario in which they mean what they did."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config import populations as models
from gwbdist.config.scenario import Scenario, component_prefix
from gwbdist.errors import InputError
from gwbdist.inputs.reading import Reading, listed
from gwbdist.inputs.sheet import Sheet
from gwbdist.populations import parameter_names as names

_PEAK = {"lam", "mpp", "sigpp"}
_MODELS = "gwbdist has Power Law + Peak and Broken Power Law + 2 Peaks, and the models of the scenario"


def refuse_other_models(sheet: Sheet) -> None:
    if foreign := [title for title, key in zip(sheet.titles, sheet.keys, strict=True) if names.FOREIGN.fullmatch(key)]:
        raise InputError(
            f"the columns {listed(foreign, 8)} are of a mass model that gwbdist does not have, in which the names that "
            f"it knows may mean something else. {_MODELS}; give any other as a table of samples"
        )


def _target(scenario: Scenario, masses: set[str]) -> tuple[str, Any]:
    """The component that plain names apply to, and its config: of another model if the names call for that."""
    parts = models.components(scenario.population)
    holes = [name for name, part in parts.items() if isinstance(part, names.BLACK_HOLES)]
    fitting = [name for name, part in parts.items() if masses <= set(names.MASSES.get(type(part), ()))]
    found = [name for name in fitting if name in holes] or fitting or (list(parts) if len(parts) == 1 else holes)
    if len(found) != 1:
        example = f"{next(iter(parts))}.rate"
        raise InputError(f"which of the components {listed(list(parts))} is meant? Write each name as in {example!r}")
    part = parts[found[0]]
    if fitting:
        return found[0], part
    model = next((model for model in names.BLACK_HOLES if masses <= set(names.MASSES[model])), None)
    if model is None:
        raise InputError(f"the columns {listed(sorted(masses))} are not those of one mass model here: {_MODELS}")
    kept = {key: getattr(part, key) for key in names.SHARED - {"model"}} if found[0] in holes else {}
    return found[0], model(**kept)


def _values(values: Mapping[str, float]) -> str:
    return ", ".join(f"{key} = {value:g}" for key, value in values.items())


def _without_columns(part: Any, given: set[str], prefix: str, record: Reading) -> dict[str, float]:
    """Note each parameter that has no column. The result holds those that the scenario must not fill in."""
    absent: dict[str, float] = {}
    if isinstance(part, models.PowerLawPeak) and given >= {"alpha", "mmin", "mmax"} and not given & _PEAK:
        absent = dict.fromkeys(sorted({"lam", "delta_m"} - given), 0.0)
        record.warnings.append(
            f"no column describes a peak, so the masses are taken to be a truncated power law ({_values(absent)}). "
            "Add those as constant columns to settle it"
        )
    settled = given | absent.keys() | (_PEAK if absent else part.idle_keys().keys())
    masses = {key: getattr(part, key) for key in names.MASSES.get(type(part), ()) if key not in settled}
    usual = names.USUALLY_FIXED.get(type(part), set())
    if missing := {key: value for key, value in masses.items() if key not in usual}:
        record.warnings.append(
            f"some mass parameters of `{part.model}` have no column, so every draw has the scenario's "
            f"{_values(missing)}. That is wrong if the draws are of another model. If not, add constant columns, or "
            f"write each column's name as a key, as in `{prefix}.rate`"
        )
    held = {key: value for key, value in masses.items() if key in usual}
    history = {f"history.{key}": getattr(part.history, key) for key in ("gamma", "kappa", "z_peak", "z_max")}
    if held := held | {key: value for key, value in history.items() if key not in given}:
        record.assumptions.append(f"Without a column, and so the same in every draw: {_values(held)}.")
    return absent


def adapted(scenario: Scenario, plain: Collection[str], full: Collection[str], record: Reading) -> tuple[Scenario, str]:
    """The scenario in which the plain names mean what they do in gwpopulation, and what stands before their keys."""
    name, part = _target(scenario, {key for key in plain if any(key in keys for keys in names.MASSES.values())})
    prefix, before = component_prefix(scenario, name), models.components(scenario.population)[name]
    given = {*plain, *(key.removeprefix(f"{prefix}.") for key in full)}
    keys: dict[str, Any] = {}
    if part.model != before.model:
        keys = part.model_dump(exclude_defaults=True) | {"model": part.model}
        record.assumptions.append(
            f"The columns are those of `{part.model}`, which takes the place of `{before.model}` in {prefix}."
        )
    if not given & {"rate", "total_sources"}:
        record.warnings.append(
            f"there is no column `rate`, so every draw has the scenario's {prefix}.rate, and the band leaves out the "
            "rate's uncertainty"
        )
    elif isinstance(part, names.BLACK_HOLES) and "rate" in plain:
        keys |= {"normalisation": "local", "rate_redshift": 0.0, "total_sources": None}
    if isinstance(part, models.Parametric):
        keys |= _without_columns(part, given, prefix, record)
    if "history.kappa" in plain and not given & {"history.gamma", "history.z_peak"}:
        record.warnings.append(
            "`kappa` is read as gwpopulation's, which steepens the fall at high redshift. If it is the slope at low "
            "redshift, as in the LVK's papers, rename the column to `lamb`"
        )
    return scenario.updated({prefix: keys}), prefix


def to_our_conventions(draws: dict[str, Array], keys: Collection[str], part: Any, record: Reading) -> None:
    """Convert icarogw's kappa, and doubt a slope's sign. `draws` are those under plain names, and `keys` the names."""
    marks = names.ICAROGW.keys() & keys
    if "history.kappa" in draws and {"zp"} < marks:
        draws["history.kappa"] = draws["history.kappa"] + draws.get("history.gamma", part.history.gamma)
        record.assumptions.append("The names are icarogw's, so history.kappa is the sum of its gamma and its kappa.")
    elif "history.kappa" in draws and marks:
        record.warnings.append(
            "the names are partly icarogw's, but `kappa` is read as gwpopulation's, which is icarogw's gamma + kappa. "
            "Use one code's names throughout: mu_g, sigma_g and zp, or mpp, sigpp and z_peak"
        )
    for key in {"alpha", "alpha_2"} & draws.keys():
        if isinstance(part, names.BLACK_HOLES) and np.median(draws[key]) < 0:
            record.warnings.append(
                f"`{key}` is mostly negative, so that heavier black holes are the more common. Masses follow "
                f"m1^-{key} here; change the column's sign if your model has m1^+{key}"
            )


def warn_of_unused(sheet: Sheet, used: Collection[int], understood: Collection[str], record: Reading) -> None:
    """For the columns that vary between draws, and are not `used`, harmless, or among the keys `understood`."""
    varying = []
    for index, key in enumerate(sheet.keys):
        tilt = "xispin" in sheet.keys and names.TILTS.fullmatch(key)
        if index in used or key in understood or tilt or names.HARMLESS.fullmatch(key):
            continue
        try:
            values = sheet.load({key: index}, [key])[key]
        except InputError:
            values = np.arange(2.0)
        if np.unique(values[~np.isnan(values)]).size > 1:
            varying.append(sheet.titles[index])
    if varying:
        record.warnings.append(
            f"the columns {listed(varying, 12)} vary between draws, but are not used. If they describe the masses, the "
            "rate or the cosmology, the band is not that of your model: rename them to the scenario's keys. If not, "
            "remove them"
        )

"""Draws of a population's parameters, from a table under gwpopulation's names or under the scenario's own keys."""

from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config import populations as models
from gwbdist.config.scenario import Scenario, component_prefix
from gwbdist.errors import InputError
from gwbdist.inputs.layout import column_key
from gwbdist.inputs.reading import Reading, listed
from gwbdist.inputs.sheet import Columns, Sheet
from gwbdist.inputs.tables import COMPLETE, open_named

_BLACK_HOLES = (models.PowerLawPeak, models.BrokenPowerLawTwoPeaks)
_SHARED = {*models.MergingBinaries.model_fields, "model", "history"}
#: The keys of each model's masses that hold one number.
_MASSES: dict[type, list[str]] = {
    model: [key for key, field in model.model_fields.items() if field.annotation is float and key not in _SHARED]
    for model in (*_BLACK_HOLES, models.NeutronStarBlackHole, models.Supermassive)
}
_HISTORY = ("gamma", "kappa", "z_peak", "z_max", "min_delay", "delay_slope", "z_fade")
#: What a title gives: a component's key, or `log_10_rate` or `weight`.
_TITLES = {
    column_key(title): key
    for title, key in {
        **{key: key for keys in _MASSES.values() for key in keys},
        **{title: f"history.{key}" for key in _HISTORY for title in (key, f"history.{key}")},
        **{"lambda_peak": "lam", "mu_m": "mpp", "sigma_m": "sigpp", "beta_q": "beta", "lamb": "history.gamma"},
        **{"rate": "rate", "R0": "rate", "log_10_rate": "log_10_rate", "weight": "weight", "weights": "weight"},
    }.items()
}
#: Parameters of gwpopulation's other mass models. To ignore one would be to misread the rest.
_FOREIGN = {"breakfraction"}


@dataclass(frozen=True, eq=False)
class Posterior:
    """`draws` holds the values by dotted key of `scenario`, whose `fixed` components are the same in every draw."""

    scenario: Scenario
    draws: dict[str, Array]
    weights: Array | None
    fixed: list[str]
    columns: Columns

    def __len__(self) -> int:
        return len(self.columns)

    def refusal(self, index: int, cause: str) -> InputError:
        """An error that names the draw by its row, and by its line where the file is text."""
        row = "" if self.columns.place == "row" else f"row {index + 1}, "
        titles = [f"{title!r} gives {key}" for key, title in self.columns.reading.used.items() if key in cause]
        origin = f" (the column {', '.join(titles)})" if titles else ""
        return InputError(
            f"{self.columns.source}, {row}{self.columns.place} {self.columns.lines[index]}: {cause}{origin}"
        )


@contextmanager
def _opened(source: Any, starts: Collection[str], table: str | None, key: str) -> Iterator[Sheet]:
    """bilby's results hold other tables too, of which `nested_samples` has the same columns."""

    def score(keys: list[str]) -> int:
        known = sum(own in _TITLES or own.startswith(tuple(starts)) for own in keys)
        return known + COMPLETE * bool(known)

    wanted = "header with parameters of a population, such as alpha, mmin, lamb and rate"
    with ExitStack() as stack:
        try:
            sheet = stack.enter_context(open_named(source, score, wanted, table=table, key=key))
        except InputError as error:
            sheet = None
            if table is None and key in str(error):
                with suppress(InputError):
                    sheet = stack.enter_context(open_named(source, score, wanted, table="posterior", key=key))
            if sheet is None:
                raise
        yield sheet


def _full_key(title: str, scenario: Scenario) -> str | None:
    """The key that a dotted title stands for: `cosmology.hubble_constant` is one, and `bns.rate` is short for one."""
    first, _, rest = title.strip().partition(".")
    if rest and first in Scenario.model_fields:
        return title.strip()
    if rest and first in models.components(scenario.population):
        return f"{component_prefix(scenario, first)}.{rest}"
    if rest and (first in ("bbh", "bns", "nsbh") or rest == "rate"):
        raise InputError(f"the column {title!r} is for the component {first!r}, which the scenario does not have")
    return None


def _positions(sheet: Sheet, scenario: Scenario) -> tuple[dict[str, int], dict[str, int]]:
    """The columns with a parameter's plain name, by its key within a component; and those with a dotted key."""
    plain: dict[str, int] = {}
    full: dict[str, int] = {}
    for index, (title, own) in enumerate(zip(sheet.titles, sheet.keys, strict=True)):
        if own in _FOREIGN:
            raise InputError(f"the column {title!r} is of a mass model that gwbdist does not have")
        found, key = (full, dotted) if (dotted := _full_key(title, scenario)) else (plain, _TITLES.get(own))
        if key in found:
            raise InputError(f"the columns {sheet.titles[found[key]]!r} and {title!r} both give {key}; remove one")
        if key:
            found[key] = index
    if "rate" in plain:
        plain.pop("log_10_rate", None)
    if not full and plain.keys() <= {"weight"}:
        raise InputError(
            f"has no parameter of a population, such as alpha or rate; its columns are {listed(sheet.titles)}"
        )
    return plain, full


def _target(scenario: Scenario, masses: set[str]) -> tuple[str, Any]:
    """The component that plain names apply to, and its config: of another model if the names call for that."""
    parts = models.components(scenario.population)
    holes = [name for name, part in parts.items() if isinstance(part, _BLACK_HOLES)]
    fitting = [name for name, part in parts.items() if masses <= set(_MASSES.get(type(part), ()))]
    names = [name for name in fitting if name in holes] or fitting or (list(parts) if len(parts) == 1 else holes)
    if len(names) != 1:
        example = f"{next(iter(parts))}.rate"
        raise InputError(f"which of the components {listed(list(parts))} is meant? Write each title as in {example!r}")
    part = parts[names[0]]
    if fitting:
        return names[0], part
    model = next((model for model in _BLACK_HOLES if masses <= set(_MASSES[model])), None)
    if model is None:
        raise InputError(
            f"the columns {listed(sorted(masses))} are not those of one mass model here: gwbdist has Power Law + Peak "
            "and Broken Power Law + 2 Peaks, and the models of the scenario"
        )
    kept = {key: getattr(part, key) for key in _SHARED - {"model"}} if names[0] in holes else {}
    return names[0], model(**kept)


def _adapted(
    scenario: Scenario, plain: Collection[str], full: Collection[str], record: Reading
) -> tuple[Scenario, str]:
    """The scenario in which the plain names mean what they do in gwpopulation, and what stands before their keys."""
    name, part = _target(scenario, {key for key in plain if any(key in keys for keys in _MASSES.values())})
    prefix, before = component_prefix(scenario, name), models.components(scenario.population)[name]
    given = {*plain, *(key.removeprefix(f"{prefix}.") for key in full)}
    keys: dict[str, Any] = {}
    say = record.assumptions.append
    if part.model != before.model:
        keys = part.model_dump(exclude_defaults=True) | {"model": part.model}
        say(f"The columns are those of `{part.model}`, which takes the place of `{before.model}` in {prefix}.")
    if not given & {"rate", "log_10_rate", "total_sources"}:
        record.warnings.append(
            f"there is no column `rate`, so every draw has the scenario's {prefix}.rate, and the band leaves out the "
            "rate's uncertainty"
        )
    elif isinstance(part, _BLACK_HOLES) and {"rate", "log_10_rate"} & set(plain):
        keys |= {"normalisation": "local", "rate_redshift": 0.0, "total_sources": None}
        say("The rate is per Gpc³ per year at z = 0, as in gwpopulation.")
    if isinstance(part, models.Parametric):
        history = {f"history.{key}": getattr(part.history, key) for key in ("gamma", "kappa", "z_peak", "z_max")}
        held = {key: value for key, value in history.items() if key not in given}
        held = {key: getattr(part, key) for key in _MASSES.get(type(part), ()) if key not in given} | held
        if held:
            values = ", ".join(f"{key} = {value:g}" for key, value in held.items())
            say(f"Without a column, and so the same in every draw: {values}.")
    if "history.kappa" in plain and not given & {"history.gamma", "history.z_peak"}:
        record.warnings.append(
            "`kappa` is read as gwpopulation's, which steepens the fall at high redshift. If it is the slope at low "
            "redshift, as in the LVK's papers, rename the column to `lamb`"
        )
    return scenario.updated({prefix: keys}), prefix


def read_posterior(
    source: Any, scenario: Scenario, table: str | None = None, key: str = "posterior.table"
) -> Posterior:
    """The draws in a file of any container, a DataFrame or an astropy Table, and the scenario that they vary.

    Plain names apply to the scenario's component that has them, or else replace its black holes, or its only
    population, with the model that has them. `table` chooses among several tables, and messages call it `key`.
    """
    starts = [column_key(name) for name in (*Scenario.model_fields, *models.components(scenario.population))]
    notes, prefix = Reading(""), "population"
    with _opened(source, starts, table, key) as sheet:
        try:
            plain, full = _positions(sheet, scenario)
            weight = {"weight": plain.pop("weight")} if "weight" in plain else {}
            if plain:
                scenario, prefix = _adapted(scenario, plain, full, notes)
        except InputError as error:
            raise InputError(f"{sheet.source}: {error}") from None
        logarithm = "log_10_rate" in plain
        own = {f"{prefix}.{name.removeprefix('log_10_')}": index for name, index in plain.items()}
        if twice := own.keys() & full.keys():
            raise InputError(f"{sheet.source}: two columns give {twice.pop()}; remove one")
        columns = sheet.load(own | full | weight)
    draws = {name: columns[name] for name in own | full}
    if logarithm:
        with np.errstate(over="ignore"):
            draws[f"{prefix}.rate"] = 10 ** draws[f"{prefix}.rate"]
    weights = columns["weight"] if weight else None
    if weights is not None:
        columns.require("weight", np.isfinite(weights) & (weights >= 0) & weights.any(), "from 0 up, and not always 0")
    reading = columns.reading
    reading.content = "posterior draws"
    reading.used = {name.removeprefix(f"{prefix}."): title for name, title in reading.used.items()}
    reading.assumptions += notes.assumptions
    reading.warnings += notes.warnings
    if any(column_key(title) == "lamb" for title in reading.used.values()):
        reading.assumptions.append("`lamb` is the slope at low redshift; the rate turns over as the history says.")
    names = list(models.components(scenario.population))
    fixed = [n for n in names if not any(k.startswith(f"{component_prefix(scenario, n)}.") for k in draws)]
    fixed *= all(name.startswith("population.") for name in draws)
    if fixed:
        reading.assumptions.append(f"The band includes the components {listed(fixed)}, the same in every draw.")
    reading.report()
    posterior = Posterior(scenario, draws, weights, fixed, columns)
    for name, values in draws.items():
        for index in np.flatnonzero(~np.isfinite(values))[:1]:
            raise posterior.refusal(int(index), f"{name} must be finite, not {values[index]}")
    return posterior

"""Draws of a population's parameters, from a table under gwpopulation's names or under the scenario's own keys."""

import os
import re
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config import populations as models
from gwbdist.config.scenario import Scenario, component_prefix
from gwbdist.errors import InputError
from gwbdist.inputs.labels import Label, Measure
from gwbdist.inputs.layout import column_key
from gwbdist.inputs.reading import Reading, listed
from gwbdist.inputs.sheet import Columns, Sheet
from gwbdist.inputs.tables import COMPLETE, open_named
from gwbdist.populations import posterior_model
from gwbdist.populations.memory import available_memory
from gwbdist.populations.parameter_names import BLACK_HOLES, NAMES, unit_of

#: With more draws than the first number, or than memory holds, the second number of them are picked at random.
MAX_DRAWS, THINNED_DRAWS = 200_000, 10_000
#: A draw's spectrum has some 200 frequencies. This leaves as much again for the rest of the run.
_BYTES_PER_DRAW = 2 * 8 * 200
_THIN = "A few thousand draws fix the band: save a random sample of the rows, and give that"
#: Where bilby and popsummary keep the draws, among other tables with the same columns.
_USUAL_TABLES = ("posterior", "posterior/hyperparameter_samples")
_AT_REDSHIFT = r"(?<![a-z])(?:at[ _])?(?:z|redshift) ?(?:_|=|of)? ?(\d(?:[.p]\d+)?)(?![\d.p]*\d)"
#: A comment with these words gives a redshift of the history, and not that of the rate.
_OF_HISTORY = re.compile(r"peak|turn|max|(up|out) to|until|beyond|from", re.IGNORECASE)
_WEIGHT = Measure((), about="weights?", plain_log="ln", doubts_log=False)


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
        number = self.columns["row"][index] if "row" in self.columns else index + 1
        row = "" if self.columns.place == "row" else f"row {number:.0f}, "
        titles = [f"{title!r} gives {key}" for key, title in self.columns.reading.used.items() if key in cause]
        origin = f" (the column {', '.join(titles)})" if titles else ""
        return InputError(
            f"{self.columns.source}, {row}{self.columns.place} {self.columns.lines[index]}: {cause}{origin}"
        )


@contextmanager
def _opened(source: Any, starts: Collection[str], table: str | None, key: str) -> Iterator[Sheet]:
    def score(keys: list[str]) -> int:
        known = sum(own in NAMES or own.startswith(tuple(starts)) for own in keys)
        return known + COMPLETE * bool(known)

    wanted = "header with parameters of a population, such as alpha, mmin, lamb and rate"
    with ExitStack() as stack:
        try:
            sheet = stack.enter_context(open_named(source, score, wanted, table=table, key=key))
        except InputError as error:
            sheet = None
            for usual in _USUAL_TABLES if table is None and key in str(error) else ():
                with suppress(InputError):
                    sheet = sheet or stack.enter_context(open_named(source, score, wanted, table=usual, key=key))
            if sheet is None:
                raise
        yield sheet


def _full_key(name: str, scenario: Scenario) -> str | None:
    """The key that a dotted name stands for: `cosmology.hubble_constant` is one, and `bns.rate` is short for one."""
    first, _, rest = name.partition(".")
    if rest and first in models.components(scenario.population) and first not in Scenario.model_fields:
        return f"{component_prefix(scenario, first)}.{rest}"
    if rest and first in Scenario.model_fields:
        return scenario.full_key(name)
    if rest and (first in ("bbh", "bns", "nsbh") or rest == "rate"):
        raise InputError(f"the column {name!r} is for the component {first!r}, which the scenario does not have")
    return None


def _positions(sheet: Sheet, scenario: Scenario) -> tuple[dict[str, int], dict[str, int], set[str]]:
    """The columns with a parameter's plain name, by its key within a component; and those with a dotted key.

    The third result holds the names of all the columns that give one of these, if only in another form.
    """
    found: dict[tuple[bool, str], list[tuple[tuple[bool, bool], int]]] = {}
    for index, title in enumerate(sheet.titles):
        label = Label.parse(title)
        name = "wt" if label.logs and label.name.lower() == "w" else column_key(label.name)
        dotted = _full_key(label.name, scenario)
        if key := dotted or NAMES.get(name):
            found.setdefault((bool(dotted), key), []).append(((_redshift(label) is not None, bool(label.logs)), index))
    plain: dict[str, int] = {}
    full: dict[str, int] = {}
    for (is_dotted, key), ranked in found.items():
        first, *others = (index for rank, index in ranked if rank == min(ranked)[0])
        if others:
            raise InputError(
                f"the columns {sheet.titles[first]!r} and {sheet.titles[others[0]]!r} both give {key}; remove one"
            )
        (full if is_dotted else plain)[key] = first
    if not full and plain.keys() <= {"weight"}:
        raise InputError(
            f"has no parameter of a population, such as alpha or rate; its columns are {listed(sheet.titles)}"
        )
    return plain, full, {sheet.keys[index] for ranked in found.values() for _, index in ranked}


def _redshift(label: Label) -> float | None:
    """The redshift at which a rate's name, or the header, says that it holds."""
    remarks = [text for text in label.remarks("rates?") if not _OF_HISTORY.search(text)]
    found = next(
        filter(None, (re.search(_AT_REDSHIFT, text, re.IGNORECASE) for text in (*label.notes, *remarks))), None
    )
    return found and float(found[1].replace("p", "."))


def _converted(columns: Columns, key: str, scenario: Scenario) -> Array:
    """The column of a scenario's key, in that key's unit."""
    unit = unit_of(scenario, key)
    known, about = "source([-_ ]?frame)?", "masses" if unit == "solMass" else "(?!)"
    if key.endswith(".rate"):
        known, about = f"{_AT_REDSHIFT}|local|comoving|{known}", "rates?"
    return columns.converted(key, Measure((unit,), known, about + "|units?" * bool(unit), plain_log=None))


def _at_stated_redshifts(scenario: Scenario, columns: Columns) -> Scenario:
    """With each rate normalised at the redshift that its column states."""
    for key, label in columns.labels.items():
        if key.endswith(".rate") and (z := _redshift(label)) is not None:
            prefix = key.removesuffix(".rate")
            keys: dict[str, Any] = {"normalisation": "local", "total_sources": None}
            if z != getattr(_component(scenario, prefix), "rate_redshift", 0):
                keys["rate_redshift"] = z
            scenario = scenario.updated({prefix: keys})
            if z and _redshift(replace(label, comments=())) is None:
                columns.reading.warnings.append(
                    f"a comment gives z = {z:g} for the rate, which is taken to hold there. Name the column "
                    f"`{label.name} (z={z:g})` to settle it"
                )
            else:
                columns.reading.assumptions.append(f"{label.title!r} is the rate at z = {z:g}, as the file says.")
    return scenario


def _component(scenario: Scenario, prefix: str) -> Any:
    parts = models.components(scenario.population)
    return next((part for name, part in parts.items() if component_prefix(scenario, name) == prefix), None)


def _weights(columns: Columns) -> Array:
    conversion, values = columns.labels["weight"].conversion(_WEIGHT, columns.reading), columns["weight"]
    if conversion.log:
        columns.require("weight", (values < np.inf) & np.isfinite(values).any(), "finite or -inf, and not always -inf")
        return conversion(values - values.max())
    columns.require("weight", np.isfinite(values) & (values >= 0) & values.any(), "from 0 up, and not always 0")
    return values


def _thinned(posterior: Posterior) -> Posterior:
    """A random sample of the draws, if they are too many. It is the same at each reading."""
    count, weights, columns = len(posterior), posterior.weights, posterior.columns
    if count <= THINNED_DRAWS or count <= min(MAX_DRAWS, available_memory() / _BYTES_PER_DRAW):
        return posterior
    generator = np.random.default_rng(0)
    if weights is None:
        kept = np.sort(generator.choice(count, THINNED_DRAWS, replace=False))
    else:
        kept, repeats = np.unique(generator.choice(count, THINNED_DRAWS, p=weights / weights.sum()), return_counts=True)
        weights = repeats.astype(float)
    columns.reading.assumptions.append(
        f"The spectra of {count:,} draws would take {count * _BYTES_PER_DRAW / 2e9:.2g} GB, so the posterior is "
        f"thinned to {kept.size:,} at random. The band's edges then hold 5% and 95% to about 0.2%."
    )
    columns = columns.without(~np.isin(np.arange(count), kept), "thinned out")
    return replace(posterior, draws={k: v[kept] for k, v in posterior.draws.items()}, weights=weights, columns=columns)


def _read(sheet: Sheet, scenario: Scenario) -> Posterior:
    notes, prefix = Reading(""), "population"
    posterior_model.refuse_other_models(sheet)
    plain, full, understood = _positions(sheet, scenario)
    weight = {"weight": plain.pop("weight")} if "weight" in plain else {}
    if plain:
        scenario, prefix = posterior_model.adapted(scenario, plain, full, notes)
    own = {f"{prefix}.{name}": index for name, index in plain.items()}
    if twice := own.keys() & full.keys():
        raise InputError(f"two columns give {twice.pop()}; remove one")
    columns = sheet.load(own | full | weight)
    reading, part = columns.reading, _component(scenario, prefix)
    columns.values["row"] = np.arange(1.0, len(columns) + 1)
    reading.assumptions += notes.assumptions
    reading.warnings += notes.warnings
    named = {name: _converted(columns, f"{prefix}.{name}", scenario) for name in plain}
    posterior_model.to_our_conventions(named, understood, part, reading)
    draws = {f"{prefix}.{name}": values for name, values in named.items()}
    draws |= {key: _converted(columns, key, scenario) for key in full}
    if "rate" in plain and isinstance(part, BLACK_HOLES) and _redshift(columns.labels[f"{prefix}.rate"]) is None:
        reading.assumptions.append("The rate holds at z = 0, as in gwpopulation.")
    scenario = _at_stated_redshifts(scenario, columns)
    if {"lam_0", "lam_1"} <= named.keys() and "lam2" in sheet.keys:
        rest = sheet.load({"lam_2": sheet.keys.index("lam2")}, ["lam_2"])["lam_2"]
        understood |= {"lam2"} if np.allclose(named["lam_0"] + named["lam_1"] + rest, 1, atol=2e-3) else set()
    posterior_model.warn_of_unused(sheet, [*full.values(), *plain.values()], understood, reading)
    if "lamb" in understood:
        reading.assumptions.append("`lamb` is the slope at low redshift; the rate turns over as the history says.")
    names = list(models.components(scenario.population))
    fixed = [n for n in names if not any(k.startswith(f"{component_prefix(scenario, n)}.") for k in draws)]
    fixed *= all(name.startswith("population.") for name in draws)
    if fixed:
        reading.assumptions.append(f"The band includes the components {listed(fixed)}, the same in every draw.")
    reading.content = "posterior draws"
    reading.used = {name.removeprefix(f"{prefix}."): title for name, title in reading.used.items()}
    reading.units = {name.removeprefix(f"{prefix}."): unit for name, unit in reading.units.items()}
    return Posterior(scenario, draws, _weights(columns) if weight else None, fixed, columns)


def read_posterior(
    source: Any, scenario: Scenario, table: str | None = None, key: str = "posterior.table"
) -> Posterior:
    """The draws in a file of any container, a DataFrame or an astropy Table, and the scenario that they vary.

    Plain names apply to the scenario's component that has them, or else replace its black holes, or its only
    population, with the model that has them. `table` chooses among several tables, and messages call it `key`.
    More than `MAX_DRAWS` draws, or more than memory holds the spectra of, are thinned, and the record says so.
    """
    starts = [column_key(name) for name in (*Scenario.model_fields, *models.components(scenario.population))]
    name = os.fspath(source) if isinstance(source, str | os.PathLike) else ""
    try:
        with _opened(source, starts, table, key) as sheet:
            name = sheet.source
            posterior = _read(sheet, scenario)
    except MemoryError:
        raise InputError(f"{name or 'the table'}: is too large for the memory that is free. {_THIN}") from None
    except InputError as error:
        cause = str(error) if str(error).startswith(name) else f"{name}: {error}"
        raise InputError(f"{cause}. {_THIN}" if "than the limit of" in cause else cause) from None
    if table is None and sheet.name.startswith("prior"):
        posterior.columns.reading.warnings.append(f"the draws are those of the prior. `{key}` settles it")
    for dotted, values in posterior.draws.items():
        for index in np.flatnonzero(~np.isfinite(values))[:1]:
            raise posterior.refusal(int(index), f"{dotted} must be finite, not {values[index]}")
    posterior = _thinned(posterior)
    posterior.columns.reading.report()
    return posterior

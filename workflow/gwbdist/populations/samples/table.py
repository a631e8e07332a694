"""The table of samples that a config names, and the record of how it was understood."""

import re
from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.rates import RATES
from gwbdist.config.samples import Samples
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import YEAR
from gwbdist.errors import InputError
from gwbdist.inputs.labels import Measure
from gwbdist.inputs.reading import Reading, listed
from gwbdist.inputs.sheet import Columns
from gwbdist.inputs.tables import open_named
from gwbdist.populations.arguments import SAMPLE_RULES, WEIGHT_UNITS
from gwbdist.populations.cosmology import Cosmology, load_cosmology
from gwbdist.populations.samples import fates, masses, redshifts, rows
from gwbdist.populations.samples.titles import Titles, header_score
from gwbdist.waveforms.waveform import chirp_mass

_LIKE_WEIGHT = re.compile(r"weight|wgt|(?<![a-z])(wt|w|rates?)(?![a-z])", re.IGNORECASE)


class SampleTable(NamedTuple):
    """Source-frame masses in M☉, and weights in the unit that `SampledPopulation` takes."""

    m1: Array
    m2: Array
    #: None unless the redshifts give the merger history.
    z: Array | None
    weight: Array
    reading: Reading


def _weight_measure(config: Samples, has_z: bool) -> Measure:
    """Relative weights may be in any unit."""
    wanted = "" if config.time_span else WEIGHT_UNITS[config.weight_measure] if has_z else RATES.unit
    return Measure((wanted,) * config.is_absolute, about="weights?", plain_log="ln")


def _weights(table: Columns, titles: Titles, config: Samples, has_z: bool) -> Array:
    reading, weight = table.reading, np.ones(len(table))
    if "weight" in table:
        try:
            weight = titles.converted(table, "weight", _weight_measure(config, has_z))
        except InputError as error:
            raise InputError(f"{error}. `weight_measure` and `columns.z` settle what a weight counts") from None
    else:
        reading.assumptions.append("Every row has the same weight.")
        alike = [title for title in reading.ignored if _LIKE_WEIGHT.search(title)]
        if alike and config.columns.weight is None:
            reading.warnings.append(
                f"The rows count equally. If {listed(alike, 5)} holds their weights, name it in `columns.weight`; "
                "if not, set that to false."
            )
    if config.time_span is not None:
        if not has_z:
            raise InputError(f"{table.source}: `time_span` needs redshifts or distances; name them in `columns.z`")
        reading.assumptions.append(f"The rows are all the mergers of {config.time_span / YEAR:.6g} observer years.")
        return weight * YEAR / config.time_span
    if not config.is_absolute:
        reading.assumptions.append("The weights are relative: `rate` or `total_sources` sets the total.")
        return weight
    meanings = {"observer_rate": "per observer year over the whole sky", "comoving_density": "per comoving Gpc³"}
    meaning = meanings[config.weight_measure] if has_z else f"per Gpc³ and year at z = {config.rate_redshift:g}"
    reading.assumptions.append(f"A weight counts mergers {meaning}.")
    reading.units.setdefault("weight", f"{_weight_measure(config, has_z).units[0]} (assumed)")
    return weight


def _frame_warning(found: SampleTable, z: Array | None, reason: str, config: Samples, cosmology: Cosmology) -> str:
    size = "masses are 1+z times too high"
    if z is not None:
        # Each sample's share of the inspiral's Ω_gw.
        share = found.weight / found.weight.max() * chirp_mass(found.m1, found.m2) ** (5 / 3)
        if found.z is not None:
            share = share * (1 + z) ** (-1 / 3)
            share = share / (cosmology.comoving_distance(z) ** 2 if config.weight_measure == "observer_rate" else 1)
        factor = share.sum() / (share @ (1 + z) ** (-5 / 3))
        size = (
            f"masses are typically {np.median(1 + z):.2f} times too high, and "
            f"the inspiral's Omega_gw {factor:.2f} times"
        )
    return (
        f"The masses are taken to be in the source frame, because {reason}. If they are in the detector's, the "
        f"{size}. Set `frame: source` or `frame: detector`."
    )


def _load(config: Samples, cosmology: Cosmology) -> tuple[Columns, Titles, masses.MassColumns, dict[str, int]]:
    """The mergers' rows of the columns that are needed."""
    wanted = "header with the columns m1, m2 (name other titles in `columns`)"
    with open_named(
        config.source, lambda keys: header_score(keys, config.columns), wanted, table=config.table, key="table"
    ) as sheet:
        titles = Titles(sheet, config.columns)
        chosen, places = masses.choose_masses(titles, config.frame), redshifts.choose_redshift(titles)
        positions = chosen.positions | places
        if (weight := titles.find("weight")) is not None:
            positions["weight"] = weight
        elif config.is_absolute and config.time_span is None:
            raise sheet.missing(
                "weight", "Name it in `columns.weight`, or, for a mock catalogue, give the time it spans in `time_span`"
            )
        selectors = rows.choose_row_columns(titles, bool(places)) if config.rows == "mergers" else {}
        # Rows that are no mergers often have gaps, and a distance beside a redshift is only compared with it.
        optional = [name for name in redshifts.DISTANCES if "z" in places or config.history or "z" in titles.barred]
        types = {name: fates.stellar_type(titles.keys[k]) for name, k in selectors.items() if name.startswith("type")}
        classes = []
        if config.rows == "mergers" and "merges" not in titles.barred:
            classes = fates.read_classes(sheet, (positions | selectors).values())
        loose = [*positions, *selectors] if selectors or fates.marks_contact(classes) else optional
        table: Columns = sheet.load(positions | selectors, loose, types)
    table = table if "merges" in table else fates.by_contact(table, classes)
    if selectors:
        table = rows.mergers(table, titles, list(chosen.frames), float(cosmology.age(0.0)) / (1e9 * YEAR))
    fates.warn_of_unread_fates(table, classes, bool(places) or "merges" in table or "delay" in table)
    if len(table) > 3 and all(np.isclose(table[m][-1], table[m][:-1].sum(), rtol=1e-3) for m in chosen.positions):
        raise table.error(len(table) - 1, "holds the sums of the rows above it; remove it")
    if "weight" in table and table.labels["weight"].logs:
        table.require("weight", table["weight"] < np.inf, "finite or -inf")
    elif "weight" in table:
        table.require("weight", SAMPLE_RULES["weight"][0](table["weight"]), SAMPLE_RULES["weight"][1])
        if not len(table := table.without(table["weight"] == 0, "zero weight")):
            raise InputError(f"{table.source}: every weight is zero")
    return table, titles, chosen, places


def read_sample_table(config: Samples, cosmology: Cosmology | None = None) -> SampleTable:
    """The checked columns of `config.file`. `cosmology`, by default Planck18, turns distances into redshifts."""
    cosmology = cosmology or load_cosmology(CosmologyConfig())
    table, titles, chosen, places = _load(config, cosmology)
    z, own_history = redshifts.redshifts(table, places, titles, config, cosmology, chosen.frames)
    redshifts.warn_of_unread_redshifts(table, titles, config)
    distance = titles[places["distance"]] if "distance" in places else None
    m1, m2, doubt = masses.source_masses(table, chosen, titles, config.frame, z, distance)
    derived = Columns(table.source, {"m1": m1, "m2": m2}, table.lines, table.reading, table.place)
    for name in derived.values:
        derived.require(name, SAMPLE_RULES[name][0](derived[name]), SAMPLE_RULES[name][1])
    found = SampleTable(m1, m2, z if own_history else None, _weights(table, titles, config, own_history), table.reading)
    found.reading.content = "samples"
    if doubt:
        found.reading.warnings.append(_frame_warning(found, z, doubt, config, cosmology))
    return found

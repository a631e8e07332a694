"""The redshift of each sample, from a column of redshifts or of distances."""

import re
from collections.abc import Mapping

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.rates import LAST_REDSHIFTS, REDSHIFTS
from gwbdist.config.samples import Samples
from gwbdist.constants import GPC
from gwbdist.errors import InputError
from gwbdist.inputs.labels import Label, Measure
from gwbdist.inputs.reading import listed
from gwbdist.inputs.sheet import Columns
from gwbdist.inputs.units import unit_factor
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.samples.titles import DETECTOR, PLAIN, TITLES, Titles

DISTANCES = ("distance", "comoving_distance")
#: As a mass fraction, a metallicity stays below this.
_METALLICITY = 0.1
#: Distances without a unit that stay below this may well be in Gpc: it is z = 20.
_FEW_MPC = 230.0
#: No choice of cosmology moves a redshift by this share.
_DISAGREEMENT = 0.25
_QUALIFIERS = r"\b((at |of )?(merger|merge|coalescence)|true|median|source|cosmological|redshift|z)\b"
_REDSHIFT = Measure(known=_QUALIFIERS, about="redshifts?")
_DISTANCE = Measure(("Mpc",), _QUALIFIERS + r"|\bd_?l\b", "distances?|units?")
_OF_Z = re.compile(r"1 ?\+ ?z|(log_?(10)?|ln)[ _(]*z\b")
_LIKE_REDSHIFT = re.compile(r"z(?!ams|eta|one|sun|sol|met).*|.*(redshift(?!ed)|distance|lookback|scalefactor).*")


def choose_redshift(titles: Titles) -> dict[str, int]:
    """The positions of the redshift and of a distance, if there are any."""
    capitals = [k for k in titles.matching("z") if titles.sheet.titles[k].strip().startswith("Z")]
    labels = {k: Label.parse(titles.sheet.titles[k]) for k in titles.matching("z")}
    metallicities = [k for k, label in labels.items() if label.logs or (k in capitals and label.notes)]
    found = titles.candidates("z", capitals + metallicities) or titles.candidates("z", metallicities)
    positions = {"z": titles.only(found, "z")} if found else {}
    for name in sorted(DISTANCES, key=lambda name: name not in titles.named):
        if found := titles.candidates(name):
            if name in titles.named and "z" not in titles.named:
                positions = {}
            return positions | {name: found[0] if positions else titles.only(found, name)}
    return positions


def _at_distance(table: Columns, name: str, titles: Titles, config: Samples, cosmology: Cosmology) -> Array | None:
    """Redshifts, with NaN for what is no distance. None if the unit is in doubt."""
    reading = table.reading
    try:
        measure = _DISTANCE._replace(units=()) if config.distance_unit else _DISTANCE
        distance = titles.converted(table, name, measure)
    except InputError:
        if "z" not in table and config.history is None and "z" not in titles.barred:
            raise
        distance = np.zeros(0)  # the result may not need it
        reading.units.pop(name, None)
    if config.distance_unit:
        distance, reading.units[name] = distance * unit_factor(config.distance_unit, "Mpc"), config.distance_unit
    if not distance.size or (name not in reading.units and not (distance > _FEW_MPC).any()):
        reading.units[name] = "an unknown unit"
        return None
    reading.units.setdefault(name, "Mpc (assumed)")
    z = np.geomspace(1e-12, REDSHIFTS.high, 20_000)
    metres = cosmology.luminosity_distance(z) if name == "distance" else cosmology.comoving_distance(z)
    with np.errstate(divide="ignore", invalid="ignore"):
        log_metres = np.log(distance * GPC / 1e3)
    return np.exp(np.interp(log_metres, np.log(metres), np.log(z), left=np.nan, right=np.nan))


def _doubt(table: Columns, titles: Titles, index: int) -> str:
    """What else a column that is called only z may be."""
    sheet = titles.sheet
    if titles.keys[index] != "z" or "z" in titles.named or sheet.keys.count("z") > 1:
        return ""
    if titles.matching("x") and titles.matching("y"):
        return "a coordinate"
    capital = sheet.titles[index].strip().startswith("Z") and not "".join(sheet.titles).isupper()
    return "a metallicity" if capital or (table["z"] < _METALLICITY).all() else ""


def _from_column(table: Columns, titles: Titles, index: int, by_distance: Array | None) -> Array | None:
    """None if the column turns out to be something else, and the distances are to be used."""
    reading, z, title = table.reading, table["z"], titles[index]
    doubt, agrees = _doubt(table, titles, index), None
    if by_distance is not None and np.isfinite(ratio := z / by_distance).any():
        agrees = abs(np.nanmedian(ratio) - 1) < _DISAGREEMENT
    if doubt and agrees is not None and not agrees:
        reading.warnings.append(
            f"{title} disagrees with the distances, so it is taken to be {doubt}. `columns.z` settles it."
        )
        return None
    if doubt and not agrees:
        settle = "If it is one, set `columns: {z: false}`; if it is the redshift, give its title in `columns.z`"
        if 0 < z.max() < _METALLICITY:
            raise InputError(f"{table.source}: the column z ends at {z.max():g}, as a metallicity would. {settle}")
        reading.warnings.append(f"{title} is taken for the redshift, but may be {doubt}. {settle}.")
    rivals = [] if "z" in titles.named else titles.matching(TITLES["z"][1], [index])
    if rivals:
        reading.warnings.append(f"{title} is taken for the redshift, not {titles[rivals[0]]}. `columns.z` settles it.")
    return z


def redshifts(
    table: Columns,
    positions: dict[str, int],
    titles: Titles,
    config: Samples,
    cosmology: Cosmology,
    frames: Mapping[str, str],
) -> tuple[Array | None, bool]:
    """Each sample's redshift, and whether these give the merger history, and do not only convert the masses.

    `frames` holds what each mass's title says. Plain m1 and m2 with a distance and no weights is how bilby lists
    injections and posterior samples, whose distances are no fair sample of all mergers.
    """
    plain, converted = frames == {"m1": PLAIN, "m2": PLAIN}, DETECTOR in (config.frame, *frames.values())
    reading, name = table.reading, next((name for name in DISTANCES if name in table), "")
    by_distance = _at_distance(table, name, titles, config, cosmology) if name else None
    if "z" in table:
        table.values["z"] = titles.converted(table, "z", _REDSHIFT)
    z = _from_column(table, titles, positions["z"], by_distance) if "z" in table else None
    usual = z is not None and ("z" in titles.named or re.fullmatch(TITLES["z"][0], titles.keys[positions["z"]]))
    wanted = config.history is None and "z" not in titles.barred
    unsure = wanted and name and "z" not in table and name not in titles.named and not config.is_absolute
    if unsure and plain and "weight" not in table:
        wanted = unsure = False
        reading.warnings.append(
            f"The distances do not give the merger history. If the rows are a fair sample of all mergers, name "
            f"{reading.used[name]!r} in `columns.{name}`; if not, give a `history`, such as `{{}}` for the default."
        )
    escape = "; to do without, set `columns: {z: false}`" * (not usual)
    if z is not None:
        valid = (z > 0) & (z <= REDSHIFTS.high)
        if not (wanted or usual or valid.all()):
            return None, False
        table.require("z", valid, f"above 0 and at most {REDSHIFTS.high:g}{escape}")
        if name:
            reading.assumptions.append(f"The redshifts come from {reading.used['z']!r}, not from the distances.")
    elif by_distance is not None:
        if not (wanted or converted or np.isfinite(by_distance).all()):
            reading.assumptions.append(f"{reading.used[name]!r} is not used, because not all its rows are distances.")
            return None, False
        table.require(name, np.isfinite(z := by_distance), f"a distance within z = {REDSHIFTS.high:g}{escape}")
        reading.assumptions.append(
            f"The redshifts follow from the {'luminosity' if name == 'distance' else 'comoving'} distances in "
            f"{reading.used[name]!r}, for H0 = {cosmology.hubble_constant * GPC / 1e6:.4g} km/s/Mpc and the rest of "
            "`cosmology`."
        )
    elif name and wanted:
        reading.warnings.append(
            f"{reading.used[name]!r} is not used, because its unit is in doubt. Give that in `distance_unit`{escape}."
        )
    if z is None or usual:
        return z, z is not None
    if wanted and (np.ptp(z) == 0 or z.max() < LAST_REDSHIFTS.low):
        reading.warnings.append(
            f"The samples lie at one distance, or all nearer than z = {LAST_REDSHIFTS.low:g}, and so give no merger "
            "history. `history` settles it."
        )
        return z, False
    if unsure:
        reading.warnings.append(
            "The distances give the merger history, which is right only for a fair sample of all mergers. If it is "
            f"one, name them in `columns.{name}`; if not, give a `history`, such as `{{}}` for the default."
        )
    return z, wanted


def warn_of_unread_redshifts(table: Columns, titles: Titles, config: Samples) -> None:
    """For a table in which no redshift was found. Any spelling may hide one, and it would change the weights' unit."""
    if config.history is not None or "z" in titles.barred or any(name in table for name in ("z", *DISTANCES)):
        return
    ignored = [(title, key) for title, key in zip(titles.sheet.titles, titles.sheet.keys, strict=True) if key]
    ignored = [(title, key) for title, key in ignored if title in table.reading.ignored]
    alike = [title for title, key in ignored if _LIKE_REDSHIFT.fullmatch(key) or _OF_Z.search(title)]
    if suspects := alike or [title for title, _ in ignored if config.is_absolute]:
        effect = "weights are local rates per Gpc³, not mergers a year" if config.is_absolute else "history is assumed"
        table.reading.warnings.append(
            f"No column is known to be the redshift, so the {effect}. If it is among {listed(suspects, 10)}, name it "
            "in `columns.z` or `columns.distance`; if not, set `columns: {z: false}`."
        )

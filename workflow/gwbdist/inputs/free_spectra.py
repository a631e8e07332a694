"""Finding a pulsar array's free spectrum in a folder, an archive or a file, and reading ceffyl's form of it."""

import io
import os
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.inputs import chains
from gwbdist.inputs.archive import Archive, npy_array
from gwbdist.inputs.atomic import write_bytes, write_text
from gwbdist.inputs.containers import Content
from gwbdist.inputs.reading import Reading, listed

_DENSITY, _GRID, _FREQUENCIES = "density.npy", "log10rhogrid.npy", "freqs.npy"
#: Marks a folder whose spectrum is not a measurement.
_SIMULATED = "simulated.txt"
_PARTS = (_DENSITY, _GRID, _SIMULATED, *chains.CHAIN_FILES, *chains.NAME_FILES, *chains.FREQUENCY_FILES)
#: ceffyl stores a density of zero as the logarithm of this.
LEAST_DENSITY = float(np.finfo(float).eps)
#: How far a density's integral may be from 1.
_TOLERANCE = 0.1


class Densities(NamedTuple):
    """Each bin's posterior density per unit log10(ρ/s), by bin and grid point. The frequencies are in Hz."""

    reading: Reading
    frequencies: Array | None
    grid: Array
    density: Array
    simulated: bool = False


def _linear(stored: Array, grid: Array, reading: Reading) -> Array:
    """The densities from their logarithms, or as they are if that is how they integrate to 1."""

    def is_normalised(density: Array) -> bool:
        return bool((abs(np.trapezoid(density, grid) - 1) < _TOLERANCE).all())

    if (gaps := np.isnan(stored)).any():  # the logarithm of an FFT's round-off below zero
        reading.assumptions.append(f"{gaps.sum():,} values of the density are NaN, and are taken for zero.")
    with np.errstate(over="ignore"):
        density = np.exp(np.where(gaps, -np.inf, stored))
    if is_normalised(density):
        return density
    if (stored >= 0).all() and is_normalised(stored):
        reading.assumptions.append("The file holds the densities themselves, and not their logarithms.")
        return stored
    total = np.trapezoid(density, grid)
    worst = int(np.argmax(abs(total - 1)))
    fault = (
        f"{_DENSITY} should hold the natural logarithm of densities that integrate to 1 over {_GRID}, but that of "
        f"bin {worst + 1} integrates to {total[worst]:.3g}"
    )
    if (stored >= 0).all() or not (np.isfinite(total) & (total > 1e-6)).all():
        raise InputError(f"{reading.source}: {fault}")
    reading.warnings.append(f"{fault}. Each is scaled to 1, which is right unless the logarithm has another base")
    return density / total[:, None]


def _read_ceffyl(archive: Archive, folder: str) -> Densities:
    source = os.path.join(archive.source, folder) if folder else archive.source

    def array(name: str) -> Array:
        if (file := archive.first(folder, name)) is None:
            raise InputError(f"{source}: has {_DENSITY}, but not {name}")
        return npy_array(file).astype(float)

    stored, grid, frequencies = array(_DENSITY), array(_GRID).squeeze(), np.atleast_1d(array(_FREQUENCIES).squeeze())
    if stored.ndim == 3 and len(stored) > 1:
        raise InputError(
            f"{source}: holds the spectra of {len(stored)} single pulsars, each with its own red noise; "
            "a fit needs the one free spectrum of a whole array"
        )
    shape = (frequencies.size, grid.size)
    if stored.shape not in (shape, (1, *shape)):
        raise InputError(
            f"{source}: {_DENSITY} has the shape {stored.shape}, but there are {shape[0]} frequencies and {shape[1]} "
            "grid points"
        )
    if grid.ndim != 1 or not (np.diff(grid) > 0).all() or not chains.LOG10_RHO_RANGE[0] <= grid[0] < -3:
        raise InputError(f"{source}: {_GRID} must hold rising values of log10(ρ/s), such as -9 to -4")
    reading = Reading(source, "free spectrum", "ceffyl's densities", rows=len(frequencies))
    density = _linear(stored.reshape(shape), grid, reading)
    return Densities(reading, frequencies, grid, density, archive.first(folder, _SIMULATED) is not None)


def _chosen(source: str, folders: list[str], name: str | None) -> str:
    """Spaces around a folder's name do not count: one in NANOGrav's release ends in a space."""

    def tidy(path: str) -> str:
        return "".join(f"/{part.strip()}" for part in path.strip("/").split("/"))

    found = folders if name is None else [f for f in folders if tidy(os.path.join(source, f)).endswith(tidy(name))]
    if len(found) != 1:
        fault = f"has no spectrum {name!r}" if not found else "holds several spectra"
        raise InputError(f"{source}: {fault}; choose one with `name`: {listed(found or folders)}")
    return found[0]


def _from_archive(archive: Archive, name: str | None, burn: float | None) -> Densities | chains.Chain | None:
    if folders := archive.folders_with(_DENSITY):
        return _read_ceffyl(archive, _chosen(archive.source, folders, name))
    if len(folders := archive.folders_with(*chains.CHAIN_FILES)) > 1:
        return chains.read_raw_chain(archive, _chosen(archive.source, folders, name), None, burn)
    return chains.read_raw_chain(archive, folders[0], name, burn) if folders else None


def _is_zip(path: str) -> bool:
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as stream:
        return stream.read(4) == b"PK\x03\x04"


def _stands_for_its_folder(path: str) -> bool:
    return os.path.basename(path) in (_DENSITY, *chains.CHAIN_FILES) and os.path.isfile(path)


def _folder(path: str) -> Archive:
    return Archive(path) if os.path.isdir(path) else Archive(os.path.dirname(path) or ".", depth=1)


def read_free_spectrum(source: Any, name: str | None, burn: float | None) -> Densities | chains.Chain:
    """What a path or a table in memory holds. `name` chooses among several."""
    if isinstance(source, os.PathLike | str):
        source = os.path.expanduser(source)
        if os.path.isdir(source) or _stands_for_its_folder(source):
            archive = _folder(source)
        elif _is_zip(source):
            archive = Archive(source)
        else:
            return chains.read_file_chain(source, name, burn)
    else:
        return chains.read_table_chain(source, name, burn or 0.0)
    if found := _from_archive(archive, name, burn):
        return found
    if source.lower().endswith((".npz", ".xlsx")):
        return chains.read_table_chain(source, name, burn or 0.0)
    raise InputError(
        f"{archive.source}: holds neither ceffyl's {_DENSITY} nor a chain {chains.CHAIN_FILES[0]}, but "
        f"{listed(archive.names, 10) or 'nothing'}"
    )


def check_archive(content: Content) -> None:
    """Refuse anything but a whole zip archive with at least one of ceffyl's folders."""
    archive = Archive(content)
    if not (folders := archive.folders_with(_DENSITY)):
        raise InputError(f"{content.source}: holds no {_DENSITY}, but {listed(archive.names, 10) or 'nothing'}")
    for folder in folders:
        archive.first(folder, _DENSITY)  # which tests its checksum


def files_of(*paths: str | None) -> list[str]:
    """The files that may be read for these paths: each itself, or the parts of any spectrum in its folder."""
    files = []
    for path in filter(None, paths):
        if os.path.isdir(path) or _stands_for_its_folder(path):
            archive = _folder(path)
            files += [os.path.join(archive.source, name) for name in archive.names if os.path.basename(name) in _PARTS]
        elif os.path.exists(path):
            files.append(path)
    return files


def write_ceffyl(folder: str | Path, frequencies: Array, grid: Array, density: Array, simulated: bool) -> None:
    """Write a folder that `read_free_spectrum` and ceffyl read. One that holds anything already is refused."""
    if os.path.exists(folder) and (not os.path.isdir(folder) or os.listdir(folder)):
        raise InputError(f"{folder}: is there already; remove it, or choose another folder")
    if simulated:
        write_text(Path(folder, _SIMULATED), "This free spectrum was simulated by gwbdist. It is not a measurement.\n")
    write_text(Path(folder, "pulsar_list.txt"), "freespec\n")
    write_text(Path(folder, "log10rholabels.txt"), "".join(f"gw_log10_rho_{k}\n" for k in range(len(frequencies))))
    for name, values in {_FREQUENCIES: frequencies, _GRID: grid, _DENSITY: np.log(density)[None]}.items():
        np.save(data := io.BytesIO(), values)
        write_bytes(Path(folder, name), data.getvalue())

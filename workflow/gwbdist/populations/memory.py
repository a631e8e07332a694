"""Whether a population grid will fit in memory, found before its large arrays are made."""

import resource
from pathlib import Path

from gwbdist.errors import InputError

#: Roughly the peak for each cell of a grid, in bytes. A P(h) takes 80, and a real window up to 130.
BYTES_PER_CELL = 100
#: Smaller needs are not checked.
_SMALL = 5e8
_GROUP_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def available_memory() -> float:
    """The bytes that this process can still take: by the machine, its container and `ulimit -v`."""
    import psutil

    used, limits = psutil.Process().memory_info(), [float(psutil.virtual_memory().available)]
    if (address_space := resource.getrlimit(resource.RLIMIT_AS)[0]) != resource.RLIM_INFINITY:
        limits.append(address_space - used.vms)
    for path in map(Path, _GROUP_LIMITS):
        if path.is_file() and (text := path.read_text().strip()).isdigit():
            limits.append(int(text) - used.rss)
    return min(limits)


def check_memory(cells: int, refinement: int) -> None:
    """Refuse a grid of so many cells if it cannot fit."""
    if (need := cells * BYTES_PER_CELL) > _SMALL and need > (free := available_memory()):
        hint = f"; `refinement: {refinement - 1}` needs {need * (1 - 1 / refinement) ** 3 / 1e9:.1f} GB" * (
            refinement > 1
        )
        raise InputError(
            f"refinement: {refinement} makes a grid of {cells / 1e6:.0f} million cells, which needs about "
            f"{need / 1e9:.1f} GB of memory, but {free / 1e9:.1f} GB are free{hint}"
        )

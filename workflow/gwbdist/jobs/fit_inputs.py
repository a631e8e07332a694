"""How the rule `fit` knows that its data has changed.

Snakemake takes the braces in a name such as NANOGrav's `30f_fs{hd}_ceffyl` for a wildcard, and does not look into
folders. Such paths are no inputs, and the sizes and times of their files are a parameter instead.
"""

from pathlib import Path

from gwbdist.config.fit import SIMULATED, FitConfig


def _paths(config: FitConfig) -> list[str]:
    return [path for path in (config.data, config.frequencies) if path and path != SIMULATED]


def plain_inputs(config: FitConfig) -> list[str]:
    return [path for path in _paths(config) if "{" not in path and not Path(path).is_dir()]


def stamps(config: FitConfig) -> list[list[int]]:
    """Of the files that `plain_inputs` leaves out."""
    others = [Path(path) for path in _paths(config) if path not in plain_inputs(config)]
    files = [file.stat() for path in others for file in sorted([path, *path.rglob("*")]) if file.is_file()]
    return [[status.st_size, status.st_mtime_ns] for status in files]

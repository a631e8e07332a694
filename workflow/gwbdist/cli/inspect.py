"""`gwbdist inspect FILE`: read a file as a run would, and say how it was understood."""

import os
import warnings
from argparse import Namespace
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from gwbdist.cli.inspection.contents import READERS, Contents
from gwbdist.cli.inspection.detect import detect
from gwbdist.cli.inspection.options import KINDS
from gwbdist.config.fields import nested
from gwbdist.errors import InputError, InputWarning
from gwbdist.inputs.manifest import curve_name
from gwbdist.inputs.reading import Reading, recording
from gwbdist.inputs.storage import to_json

#: The groups that hold a reader's keys in the config. Here they may be left out.
_GROUPS = {"population": "samples", "detector": "noise", "events": "events", "posterior": "draws"}


def _keys(settings: list[str]) -> tuple[dict[str, Any], str | None]:
    """The keys, and the kind of file that they imply."""
    items, kind = [], None
    for setting in settings:
        key, equals, text = (part.strip() for part in setting.partition("="))
        group, dot, rest = key.partition(".")
        if dot and group in _GROUPS:
            key, kind = rest, _GROUPS[group]
        try:
            items.append((key, text if key == "table" else yaml.safe_load(text)))
        except yaml.YAMLError:
            equals = ""
        if not (key and equals):
            raise InputError(f"--set {setting}: write KEY=VALUE, as in frame=detector or columns.z=zm")
    keys = nested(items)
    return keys, kind or ("samples" if "columns" in keys else None)


def inspect_file(path: str, kind: str | None, keys: dict[str, Any]) -> tuple[Reading, Contents]:
    """The record and the values. The record takes in every warning."""
    known = kind or ("noise" if curve_name(path) else detect(path, keys.get("table")))
    with recording() as readings, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            contents = READERS[known or "noise"](path, dict(keys))
        except InputError as error:
            if known:
                raise
            raise InputError(
                f"{error}\nIt was tried as a noise curve, as no title says otherwise. "
                f"Choose with --as: {', '.join(KINDS)}"
            ) from None
    readings[-1].warnings += [str(one.message) for one in caught if one.category is not InputWarning]
    return readings[-1], contents


def _plot_path(arguments: Namespace, path: str) -> Path:
    plot = Path(arguments.plot or f"{Path(path).stem}_preview.png").expanduser()
    if plot.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise InputError(f"--plot {plot}: the name must end in .png, .pdf or .svg")
    if plot.exists() and os.path.exists(path) and plot.samefile(path):
        raise InputError(f"--plot {plot}: is the input; choose another name")
    return plot


def run(arguments: Namespace) -> None:
    path, (keys, implied) = os.path.expanduser(arguments.file), _keys(arguments.set)
    plot = None if arguments.plot is None else _plot_path(arguments, path)
    reading, contents = inspect_file(path, arguments.kind or implied, keys)
    ranges = {
        label: {"least": float(values.min()), "median": float(np.median(values)), "greatest": float(values.max())}
        for label, values in contents.values.items()
    }
    if plot:
        from gwbdist.cli.inspection.preview import draw
        from gwbdist.plots.style import save

        frame = ", source frame" if reading.frame else ""
        save(draw(contents, f"{Path(path).name}, read as {reading.content}{frame}"), [plot])
    if arguments.json:
        print(to_json({"read": [reading.as_dict()], "values": ranges}), end="")
        return
    print(reading)
    print("values")
    for label, one in ranges.items():
        print(f"  {label:<23} {one['least']:.5g} to {one['greatest']:.5g}; the median row has {one['median']:.5g}")
    if plot:
        print(f"{'wrote':<25} {plot}")

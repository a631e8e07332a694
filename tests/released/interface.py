"""What a program can rely on: modules, names, arguments, flags, config keys, targets and output names.

Run in an empty folder with a release's `workflow` folder on PYTHONPATH, it prints that release's snapshot.
"""

import argparse
import ast
import inspect
import json
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from typing import Literal, get_args, get_origin

import gwbdist
from gwbdist.config.fields import sections_in
from gwbdist.paths import ROOT
from pydantic import BaseModel

#: Between them they need every rule. The config gives the downloads and the sweep something to do.
TARGETS = (
    "all sensitivity report latest verify docs check_docs sweep validation benchmark components forecast snr_model "
    "popstock figures_toy figures_paper figures_corrected figures_gwtc3 figures_gwtc4 figures_pta literature "
    "fastropop posterior waveform_table"
)
CONFIG = {"source": "download", "sweep": {"parameters": {"population.rate": [100]}}, "posterior": {"file": "draws.csv"}}


def defined_names(module):
    """The public names that a module's own text binds, or offers again with `import x as x`."""
    for node in ast.parse(Path(module.__file__).read_bytes()).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from (part.id for part in ast.walk(target) if isinstance(part, ast.Name))
        elif isinstance(node, ast.ImportFrom):
            yield from (alias.name for alias in node.names if alias.asname == alias.name)
    yield from getattr(module, "__all__", ())


def arguments(thing):
    """As in ["a", "b=1", "*", "c=..."], with `...` for a default that is no plain value. None if it takes no call."""
    is_python = inspect.isfunction(inspect.unwrap(thing)) or inspect.ismethod(thing) or inspect.isclass(thing)
    if not is_python or (inspect.isclass(thing) and issubclass(thing, BaseModel | BaseException)):
        return None
    try:
        parameters = inspect.signature(thing).parameters
    except ValueError:  # it takes what the built-in type that it extends takes
        return None
    words = []
    for p in parameters.values():
        if p.kind == p.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        stars = {p.VAR_POSITIONAL: "*", p.VAR_KEYWORD: "**"}.get(p.kind, "")
        plain = repr(p.default) if isinstance(p.default, int | float | str | None) else "..."
        words.append(stars + p.name + ("" if p.default is p.empty else f"={plain}"))
    return words


def members(cls):
    own = [base for base in cls.__mro__ if base.__module__.startswith("gwbdist")]
    names = {name for base in own for name in [*vars(base), *inspect.get_annotations(base)]}
    return sorted(name for name in names if name == "__call__" or not name.startswith(("_", "model_")))


def library():
    """The arguments of each `module:name` and `module:Class.member`."""
    found = {}
    for name in ["gwbdist", *(info.name for info in pkgutil.walk_packages(gwbdist.__path__, "gwbdist."))]:
        if name == "gwbdist.__main__":
            continue
        try:
            module = import_module(name)
        except ModuleNotFoundError:  # it runs in another program's environment
            continue
        found[name] = None
        for public in sorted(word for word in set(defined_names(module)) if not word.startswith("_")):
            thing = getattr(module, public)
            found[f"{name}:{public}"] = arguments(thing)
            for member in members(thing) if inspect.isclass(thing) else ():
                found[f"{name}:{public}.{member}"] = arguments(getattr(thing, member, None))
    return found


def flags():
    """Each command's options with the number of values that they take, and its positional arguments."""
    from gwbdist.cli import _parser

    def walk(parser, prefix):
        for action in parser._actions:
            if isinstance(action, argparse._SubParsersAction):
                for name, command in action.choices.items():
                    yield from walk(command, f"{prefix} {name}")
            else:
                yield from (f"{prefix} {flag} ({action.nargs})" for flag in action.option_strings or [action.metavar])

    return sorted(walk(_parser(), "gwbdist"))


def _choices(annotation):
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [choice for part in get_args(annotation) for choice in _choices(part)]


def config_keys():
    """Every dotted key, with the population's model in brackets, and each of its named values."""
    from gwbdist.config.presets import PRESETS
    from gwbdist.config.scenario import Scenario
    from gwbdist.config.workflow import Config

    def walk(model, prefix):
        if "model" in model.model_fields:
            prefix += f"[{model.model_fields['model'].default}]"
        for key, field in model.model_fields.items():
            yield f"{prefix}.{key}"
            yield from (f"{prefix}.{key}={choice}" for choice in _choices(field.annotation))
            for section in sections_in(field.annotation):
                yield from walk(section, f"{prefix}.{key}")

    return sorted({*walk(Config, "config"), *walk(Scenario, "scenario"), *(f"scenarios.{name}" for name in PRESETS)})


def workflow(folder):
    """The rules' names, and the files that the targets make."""
    Path(folder, "interface.json").write_text(json.dumps(CONFIG))
    Path(folder, "draws.csv").write_text("rate\n20\n30\n")

    def snakemake(*words):
        command = [sys.executable, "-m", "snakemake", *words, "-s", ROOT / "Snakefile", "--configfile=interface.json"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        return done.stdout

    lists = re.findall(r"(?m)^ +output: (.*)$", snakemake(*TARGETS.split(), "--dry-run"))
    outputs = {re.sub(r"-[0-9a-f]{12}\.", "-HASH.", file) for line in lists for file in line.split(", ")}
    return {"rules": sorted(re.findall(r"(?m)^\w+", snakemake("--list-rules"))), "outputs": sorted(outputs)}


if __name__ == "__main__":
    signatures = {name: words and ", ".join(words) for name, words in library().items()}
    signatures = {name: "" if words == [] else words for name, words in signatures.items()}
    print(json.dumps({"library": signatures, "flags": flags(), "config": config_keys(), **workflow(".")}, indent=0))

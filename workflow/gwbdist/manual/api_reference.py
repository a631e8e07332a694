"""docs/api.md, from the docstrings of the names that the package exports."""

import inspect
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import gwbdist
from gwbdist import Background
from gwbdist.manual.audit_pages import GENERATED
from gwbdist.paper.report.markup import Block, Grid, Heading, as_markdown


def _call(name: str, function: Any) -> str:
    """The name with its arguments and their defaults. Most annotations are `Any`, so they are left out."""
    parameters = inspect.signature(function).parameters.values()
    bare = [parameter.replace(annotation=parameter.empty) for parameter in parameters if parameter.name != "self"]
    return f"{name}{inspect.Signature(bare)}".replace("=Ellipsis", "=...")


def _members(owner: type) -> Iterator[tuple[str, str]]:
    """Each public method and property that has a docstring, those of the class itself first."""
    ours = [base for base in owner.__mro__ if base.__module__.startswith("gwbdist")]
    for name in dict.fromkeys(name for base in ours for name in vars(base) if not name.startswith("_")):
        member = getattr(owner, name, None)
        is_value = isinstance(member, property | cached_property)
        if (is_value or inspect.isroutine(member)) and (text := inspect.getdoc(member)):
            yield f"`{name if is_value else _call(name, member)}`", text


def _section(name: str, thing: Any, listed: dict[tuple[str, str], str]) -> Iterator[Block]:
    """`listed` holds the class under which each member stands, so that those of a common base are given once."""
    yield Heading(2, name)
    if thing is not Background:  # which its class methods make
        yield f"`{_call(name, thing)}`"
    yield from (inspect.getdoc(thing) or "").split("\n\n")
    members = list(_members(thing)) if inspect.isclass(thing) else []
    if own := [member for member in members if listed.setdefault(member, name) == name]:
        yield Grid(("Member", "Meaning"), sorted(own, key=lambda member: not member[0].startswith("`from_")))
    for other in dict.fromkeys(listed[member] for member in members if member not in own):
        calls = [member[0].strip("`") for member in members if listed[member] == other]
        yield f"As in {other}: {', '.join('`' + call.partition('(')[0] + '`' for call in calls)}."


def api_reference() -> str:
    exported = {name: getattr(gwbdist, name) for name in gwbdist.__all__}
    errors = {name: kind for name, kind in exported.items() if inspect.isclass(kind) and issubclass(kind, Exception)}
    names = sorted(exported.keys() - errors.keys(), key=lambda name: ("Population" in name, name))
    listed: dict[tuple[str, str], str] = {}
    blocks: list[Block] = [
        Heading(1, "API reference"),
        "All that `from gwbdist import ...` offers. Begin with `Background.from_scenario`, whose methods "
        "give spectra and distributions.",
        *(block for name in names for block in _section(name, exported[name], listed)),
        Heading(2, "Errors and warnings"),
        Grid(("Class", "Meaning"), [(f"`{name}`", inspect.getdoc(kind) or "") for name, kind in errors.items()]),
    ]
    return GENERATED + as_markdown(blocks)

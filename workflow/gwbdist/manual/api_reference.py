"""docs/api.md: the list of the public names, with the directives by which Sphinx expands their docstrings."""

import inspect

import gwbdist
from gwbdist.manual.audit_pages import GENERATED
from gwbdist.paper.report.markup import Grid, Heading, as_markdown


def api_reference() -> str:
    exported = {name: getattr(gwbdist, name) for name in gwbdist.__all__}
    errors = [name for name, kind in exported.items() if issubclass(kind, Exception)]
    names = [*(name for name in exported if name not in errors), *errors]
    summaries = [(f"`{name}`", (inspect.getdoc(exported[name]) or "").partition("\n")[0]) for name in names]
    opening = (
        "These are all the names that `from gwbdist import ...` offers. Begin with `Background`, whose methods return "
        "most of the others. In Python, `help(Background)` shows the same text as the site does below this table."
    )
    page = as_markdown([Heading(1, "API reference"), opening, Grid(("Name", "What it is"), summaries)])
    directives = "\n".join(f".. auto{'exception' if name in errors else 'class'}:: gwbdist.{name}" for name in names)
    return f"{GENERATED}{page}\n```{{eval-rst}}\n{directives}\n```\n"

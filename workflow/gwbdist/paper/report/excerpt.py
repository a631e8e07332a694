"""The lines of code that compute a claim's value, and the functions that hold its physics."""

import ast
import inspect
import re
from collections.abc import Iterator
from functools import cache, reduce
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from gwbdist.paths import PACKAGE

#: Where the value, the changed value and the control stand among the arguments of `Claim`.
_VALUE, _CHANGE = 4, 7
#: Helpers so small and so common that showing them each time would hide the rest.
_PLAIN = {"ratio", "slope", "supposing", "farthest", "with_linked_curve"}
_HELPERS = re.compile(r"gwbdist\.paper\.audit\.(?!claims|ledger)\w+")


class Excerpt(NamedTuple):
    """Runs of numbered lines from one file."""

    file: str
    lines: list[tuple[int, str]]


@cache
def _parsed(file: str) -> tuple[list[str], ast.Module]:
    text = (PACKAGE / file.removeprefix("workflow/gwbdist/")).read_text(encoding="utf-8")
    return text.splitlines(), ast.parse(text)


def _names(node: ast.AST, context: type = ast.Load) -> set[str]:
    return {name.id for name in ast.walk(node) if isinstance(name, ast.Name) and isinstance(name.ctx, context)}


def _assigned(node: ast.Assign | ast.AnnAssign) -> set[str]:
    targets = node.targets if isinstance(node, ast.Assign) else [node.target]
    return {name for target in targets for name in _names(target, ast.Store)}


def _span(node: ast.stmt | ast.expr) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)


def _functions(file: str, names: set[str]) -> Iterator[tuple[str, ast.FunctionDef | ast.ClassDef]]:
    """The named functions and classes that a file defines, or imports from the audit's other modules."""
    for node in _parsed(file)[1].body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name in names:
            yield file, node
        elif isinstance(node, ast.ImportFrom) and _HELPERS.fullmatch(module := str(node.module)):
            wanted = names & {alias.name for alias in node.names}
            yield from _functions(f"workflow/{module.replace('.', '/')}.py", wanted)


def excerpts(place: str) -> list[Excerpt]:
    """For a row's `code`: the statements that lead to its value, and the audit's functions that they call.

    There are none if the row names no place, or the code there is no longer a claim.
    """
    found = re.fullmatch(r"(workflow/(gwbdist/paper/audit/claims/\w+\.py)):(\d+)", place)
    if not found or not (PACKAGE.parent / found[2]).is_file():
        return []
    file, line = found[1], int(found[3])
    scope = next((n for n in _parsed(file)[1].body if isinstance(n, ast.FunctionDef) and line in _span(n)), None)
    calls = [n for n in ast.walk(scope) if isinstance(n, ast.Call) and n.lineno == line] if scope else []
    if not scope or not calls or _names(calls[0].func).isdisjoint({"Claim", "untestable"}):
        return []
    call = calls[0]
    values = call.args[_VALUE : _VALUE + 1] if "Claim" in _names(call.func) else [call]
    shown = {file: {scope.lineno, *range(line, _span(values[0]).stop)}}
    for extra in [*call.args[_CHANGE : _CHANGE + 1], *(k.value for k in call.keywords if k.arg == "control")]:
        values += extra.args[1:2] if isinstance(extra, ast.Call) else []
        shown[file] |= set(_span(extra))
    needed = set().union(*map(_names, values))
    steps = [n for n in ast.walk(scope) if isinstance(n, ast.Assign | ast.AnnAssign | ast.For) and n.lineno < line]
    for node in sorted(steps, key=lambda n: -n.lineno):
        if isinstance(node, ast.For):
            if line in _span(node):
                shown[file] |= set(range(node.lineno, node.body[0].lineno))
                needed |= _names(node.iter)
        elif needed & _assigned(node):
            shown[file] |= set(_span(node))
            needed |= _names(node)
    for home, function in _functions(file, needed - _PLAIN):
        shown.setdefault(home, set()).update(_span(function))
    return [Excerpt(name, [(k, _parsed(name)[0][k - 1]) for k in sorted(lines)]) for name, lines in shown.items()]


def definition(name: str) -> Excerpt:
    """The source of a function, class or property of the package, given as module:name."""
    module, _, path = name.partition(":")
    found: Any = reduce(getattr, path.split("."), import_module(f"gwbdist.{module}"))
    found = inspect.unwrap(getattr(found, "fget", None) or getattr(found, "func", found))
    lines, first = inspect.getsourcelines(found)
    file = Path(inspect.getfile(found)).resolve().relative_to(PACKAGE.parent.resolve()).as_posix()
    return Excerpt(f"workflow/{file}", list(enumerate((line.rstrip() for line in lines), first)))

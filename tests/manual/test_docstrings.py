"""Every public class and method says what it takes and returns, and its examples are true."""

import doctest
import inspect
import re
from functools import cached_property

import gwbdist
import numpy as np
import pytest

CLASSES = [kind for name in gwbdist.__all__ if not issubclass(kind := getattr(gwbdist, name), Exception)]


def members(kind):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("gwbdist")]
    names = {name for base in ours for name in vars(base) if not name.startswith(("_", "model_"))}
    found = {name: getattr(kind, name) for name in sorted(names)}
    return {n: m for n, m in found.items() if inspect.isroutine(m) or isinstance(m, property | cached_property)}


def faults(member):
    text = inspect.getdoc(member) or ""
    if not text:
        yield "has no docstring"
    if not (inspect.isfunction(member) or inspect.ismethod(member)):
        return
    signature = inspect.signature(member)
    for name, parameter in signature.parameters.items():
        if name != "self" and not re.search(rf"(?m)^(\w+, )*\**{name}\b", text.partition("Parameters\n")[2]):
            yield f"does not describe {name}"
        if parameter.kind != parameter.VAR_KEYWORD and str(parameter.annotation) in ("typing.Any", "Any"):
            yield f"gives {name} no type"
    if signature.return_annotation is not None and "Returns\n" not in text:
        yield "has no Returns"
    if str(signature.return_annotation) in ("typing.Any", "Any"):
        yield "returns no type"


@pytest.mark.parametrize("kind", CLASSES, ids=lambda kind: kind.__name__)
def test_parameters_returns_and_types(kind):
    assert [f"{name} {fault}" for name, member in members(kind).items() for fault in faults(member)] == []


def test_a_bare_docstring_is_found():
    def method(x: "Any") -> int:  # noqa: F821
        """It says too little."""

    assert list(faults(method)) == ["does not describe x", "gives x no type", "has no Returns"]


@pytest.mark.parametrize("kind", CLASSES, ids=lambda kind: kind.__name__)
def test_the_examples(kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {name: getattr(gwbdist, name) for name in gwbdist.__all__} | {"np": np}
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for test in doctest.DocTestFinder().find(kind, globs=names):
        runner.run(test)
    assert runner.failures == 0

"""All that a release offered is still there. Each has a folder named for its commit, which is never edited."""

import enum
import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest
from released import interface

RELEASES = {file.parent.name: json.loads(file.read_bytes()) for file in Path(__file__).parent.glob("*/interface.json")}
#: The plumbing of the worker that 96ab446 ran jobs in. No page offered it, and no program could call it.
WITHDRAWN = (
    "gwbdist.glue.worker",
    "gwbdist.glue.relay",
    "gwbdist.glue.interpreter:FEWEST_JOBS",
    "gwbdist.glue.interpreter:share_imports",
    "gwbdist.glue.interpreter:start_early",
    "gwbdist.glue.interpreter:start_worker",
    "gwbdist.plots.style:warm_up",
    "gwbdist.validation.startup_speed:worker_timing",
)


@pytest.fixture(params=["7ba08f0", "96ab446"])
def released(request):
    return RELEASES[request.param]


def serves(old, new):
    """Whether every call that the old arguments took means the same with the new ones."""

    def by_place(words):
        return words[: next((k for k, word in enumerate(words) if word.startswith("*")), len(words))]

    def names(words):
        return [word.partition("=")[0] for word in words]

    was, now = (dict(word.partition("=")[::2] for word in words if word != "*") for words in (old, new))
    # None as a new default may stand for the old one.
    kept = all(name in now and (not default or now[name] in (default, "None")) for name, default in was.items())
    optional = all(default or name in was or name.startswith("*") for name, default in now.items())
    return kept and optional and names(by_place(new))[: len(by_place(old))] == names(by_place(old))


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ("a, b=1, *, c=2", True),
        ("a=0, b=1, d=3, c=2, *, e=4", True),
        ("b=1, a=0, *, c=2", False),
        ("x, b=1, *, c=2", False),
        ("a, *, b=1, c=2", False),
        ("a, b=5, *, c=2", False),
        ("a, b, *, c=2", False),
        ("a, b=1", False),
        ("a, b=1, *, c=2, d", False),
    ],
)
def test_the_comparison_of_arguments(new, expected):
    assert serves(["a", "b=1", "*", "c=2"], new.split(", ")) == expected


def fault(entry, old):
    module, _, path = entry.partition(":")
    try:
        thing = import_module(module)
    except ModuleNotFoundError:
        return "is gone"
    for name in filter(None, path.split(".")):
        if not hasattr(thing, name) and not (inspect.isclass(thing) and name in interface.members(thing)):
            return "is gone"
        thing = getattr(thing, name, None)
    if isinstance(thing, enum.EnumMeta):  # its signature is Python's, and differs between versions
        return None
    if old is not None and (
        (new := interface.arguments(thing)) is None or not serves(old.split(", ") * bool(old), new)
    ):
        return f"took ({old}), and now takes {new}"
    return None


def test_modules_names_and_arguments(released):
    assert len(released["library"]) > 500
    kept = {entry: old for entry, old in released["library"].items() if not entry.startswith(WITHDRAWN)}
    assert [f"{entry} {why}" for entry, old in kept.items() if (why := fault(entry, old))] == []
    assert fault("gwbdist:Background.nothing", None) == "is gone"


def test_flags(released):
    assert set(released["flags"]) - set(interface.flags()) == set()


def test_config_keys(released):
    assert set(released["config"]) - set(interface.config_keys()) == set()


@pytest.mark.workflow
def test_rules_and_output_names(tmp_path):
    now = interface.workflow(tmp_path)
    for released in RELEASES.values():
        assert {kind: set(released[kind]) - set(now[kind]) for kind in now} == {"rules": set(), "outputs": set()}

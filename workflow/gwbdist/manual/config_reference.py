"""docs/config.md, from the config model."""

import inspect
import json
from collections.abc import Iterator
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from gwbdist.config.fields import Within, sections_in
from gwbdist.config.files import MAX_CONFIG_BYTES
from gwbdist.config.presets import PRESETS
from gwbdist.config.scenario import Scenario
from gwbdist.config.workflow import MAX_SCENARIOS, MAX_SWEEP_POINTS, Config
from gwbdist.manual.audit_pages import GENERATED
from gwbdist.paper.report.markup import Block, Grid, Heading, as_markdown, number


def _allowed(annotation: Any) -> Iterator[str]:
    if isinstance(annotation, Within):
        yield str(annotation)
    elif annotation is bool:
        yield "`true`, `false`"
    elif get_origin(annotation) is Literal:
        yield ", ".join(f"`{_value(value)}`" for value in get_args(annotation))
    else:
        for part in get_args(annotation):
            yield from _allowed(part)


def _value(value: Any) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_value, value))}]"
    return number(value, 6) if isinstance(value, float) else value if isinstance(value, str) else json.dumps(value)


def _default(field: FieldInfo, given: Any) -> str:
    if field.is_required() and given is None:
        return "required"
    return "" if given is None or given == {} else f"`{_value(given)}`"


def _rows(model: type[BaseModel], prefix: str = "", instance: BaseModel | None = None) -> Iterator[tuple[str, ...]]:
    for key, field in model.model_fields.items():
        given = getattr(instance, key) if instance else None if field.is_required() else field.default
        sections = sections_in(field.annotation)
        if len(sections) == 1:
            if given is None and field.description:
                yield f"`{prefix}{key}`", _default(field, given), "", field.description
            yield from _rows(sections[0], f"{prefix}{key}.", given)
        elif key != "model":
            allowed = [text for part in (field.annotation, *field.metadata) for text in _allowed(part)]
            yield f"`{prefix}{key}`", _default(field, given), ", ".join(allowed), field.description or ""


def config_reference() -> str:
    header = ("Key", "Default", "Range", "Meaning")
    blocks: list[Block] = [
        Heading(1, "Config reference"),
        "The workflow reads its keys from `config/config.yaml` in the working folder, then from `--configfile FILE`, "
        "and then from `--config KEY=VALUE`. A later value replaces an earlier one. Put targets before these options.",
        "You may nest keys, or join their parts with dots, as in `events.file`. On its command line, plain `snakemake` "
        "takes only the nested form, as in `--config 'events={file: list.csv}'`. Paths start from the working folder. "
        "A number is in the unit that its range shows, and a pair is written `[lowest, highest]`. "
        f"A config may have {MAX_CONFIG_BYTES:,} bytes, "
        f"{MAX_SCENARIOS:,} scenarios and {MAX_SWEEP_POINTS:,} sweep points.",
        Heading(2, "Top level"),
        Grid(header, _rows(Config)),
        Heading(2, "Scenario keys"),
        "These keys go under `scenarios.NAME` in a config, to `updated` in Python, and to `--set` in a command. "
        f"The built-in scenarios are {', '.join(PRESETS)}. "
        "A name may have up to 64 letters, digits, hyphens and underscores.",
        Grid(header, _rows(Scenario)),
        "Each section below lists the keys of one population model. In a scenario with one population, write them "
        "after `population`, as in `population.rate`. In a mixture such as `gwtc4`, write them after the name of the "
        "component, as in `bbh.rate`, which is short for `population.components.bbh.rate`.",
    ]
    for model in sections_in(Scenario.model_fields["population"].annotation):
        title = Heading(2, f"`population.model: {model.model_fields['model'].default}`")
        blocks += [title, inspect.cleandoc(model.__doc__ or ""), Grid(header, _rows(model))]
    return GENERATED + as_markdown(blocks)

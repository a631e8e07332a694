"""Building blocks of the config: ranges, durations, names, and errors that say what to change."""

import difflib
import re
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Annotated, Any, TypeVar, get_args

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, ValidationError
from pydantic_core import core_schema

from gwbdist.constants import YEAR
from gwbdist.errors import ConfigWarning, InputError
from gwbdist.units import in_hertz

_SECONDS = {
    "ms": 1e-3,
    **dict.fromkeys(["", "s", "sec", "second", "seconds"], 1.0),
    **dict.fromkeys(["min", "minute", "minutes"], 60.0),
    **dict.fromkeys(["h", "hr", "hour", "hours"], 3600.0),
    **dict.fromkeys(["d", "day", "days"], 86400.0),
    **dict.fromkeys(["wk", "week", "weeks"], 7 * 86400.0),
    **dict.fromkeys(["month", "months"], YEAR / 12),
    **dict.fromkeys(["yr", "year", "years"], YEAR),
}
NAME_PATTERN = r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}"


class Section(BaseModel):
    """A group of keys. Unknown keys are refused, and attribute docstrings become the config reference."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True, defer_build=True)

    def __setstate__(self, state: dict[Any, Any]) -> None:
        """A key that is newer than the pickle takes its default."""
        defaults = {name: field.default for name, field in type(self).model_fields.items()}
        super().__setstate__(state | {"__dict__": defaults | state["__dict__"]})

    def idle_keys(self) -> Mapping[str, str]:
        """The keys that the group's other values leave without effect, each with the reason."""
        return {}


@dataclass(frozen=True)
class Within:
    """Marks a number as lying in [low, high] and as being in `unit`, to which astropy quantities are converted."""

    low: float
    high: float
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.low:g} to {self.high:g} {self.unit}".strip()

    def check(self, value: Any) -> Any:
        if hasattr(value, "to_value"):
            value = value.to_value(self.unit)
        try:
            if self.unit == "Hz" and isinstance(value, str):
                value = in_hertz(value, "")
            number = float(value) if isinstance(value, Real | str) and not isinstance(value, bool) else None
        except (ValueError, OverflowError):
            number = None
        if number is None or not self.low <= number <= self.high:
            raise ValueError(f"must be a number from {self}, not {value!r}")
        return number

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        return core_schema.no_info_before_validator_function(self.check, handler(source))


@dataclass(frozen=True)
class Span(Within):
    """Marks a pair [lowest, highest] of numbers in a range."""

    def check(self, value: Any) -> Any:
        if isinstance(value, str | Mapping) or not isinstance(value, Iterable) or len(ends := list(value)) != 2:
            raise ValueError(f"must be a pair [lowest, highest] within {self}, not {value!r}")
        low, high = (Within.check(self, end) for end in ends)
        if low >= high:
            raise ValueError(f"must be [lowest, highest] within {self}, but {low:g} is not below {high:g}")
        return low, high


def seconds(value: Any) -> Any:
    """Read text such as "1 yr" or "90 min" as seconds. Anything else passes through."""
    if not isinstance(value, str):
        return value
    match = re.fullmatch(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([a-z]*)\s*", value.lower())
    if match is None or match[2] not in _SECONDS or "Ms" in value:
        raise InputError(f"{value!r} is not a duration: write a number with ms, s, min, h, day, week, month or yr")
    return float(match[1]) * _SECONDS[match[2]]


def _name(value: str) -> str:
    if not re.fullmatch(NAME_PATTERN, value):
        raise ValueError(f"{value!r} becomes a folder name, so it may hold only letters, digits, - and _ (up to 64)")
    return value


DURATIONS = Within(1e-3, 1e6 * YEAR, "s")
Duration = Annotated[float, DURATIONS, BeforeValidator(seconds)]
Name = Annotated[str, AfterValidator(_name)]
Model = TypeVar("Model", bound=BaseModel)


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else all of them."""
    choices = {choice.lower(): choice for choice in known}
    close = difflib.get_close_matches(word.lower(), choices, n=1)
    return f"did you mean {choices[close[0]]!r}?" if close else f"choose from {', '.join(choices.values())}"


def dotted(*steps: Any) -> str:
    """A key's full name."""
    return ".".join(str(step) for step in steps if step != "")


def no_effect(key: str, reason: str) -> None:
    """Warn that a key or a flag was given in vain. `reason` follows the word "because"."""
    warnings.warn(f"{key}: has no effect, because {reason}", ConfigWarning, stacklevel=2)


def sections_in(annotation: Any) -> list[type[BaseModel]]:
    """The sections that a type annotation can hold."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [section for part in get_args(annotation) for section in sections_in(part)]


def _follow(model: type[BaseModel], location: tuple[Any, ...]) -> tuple[list[str], list[str]]:
    """The key path of an error, without pydantic's own steps, and the keys allowed where it ends."""
    path, allowed, sections = [], [], [model]
    for step in map(str, location):
        tagged = [s for s in sections if "model" in s.model_fields and s.model_fields["model"].default == step]
        if tagged and len(sections) > 1:
            sections = tagged
        elif step != "[key]":
            path.append(step)
            fields = {key: field for section in sections for key, field in section.model_fields.items()}
            allowed = list(fields)
            sections = sections_in(fields[step].annotation) if step in fields else sections
    return path, allowed


def _models(model: type[BaseModel], path: Iterable[str]) -> list[str]:
    """The values that `model` can take in the group at the end of a key path."""
    sections = [model]
    for step in path:
        fields = [section.model_fields[step] for section in sections if step in section.model_fields]
        sections = [inner for field in fields for inner in sections_in(field.annotation)] if fields else sections
    return list(dict.fromkeys(s.model_fields["model"].default for s in sections if "model" in s.model_fields))


def validate(model: type[Model], data: Any, prefix: str = "") -> Model:
    """Validate `data`, or raise an `InputError` with one line for each bad key."""
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        lines = []
        for error in failure.errors():
            path, allowed = _follow(model, error["loc"])
            if error["type"] == "extra_forbidden":
                cause = f"unknown key; {suggest(path[-1], allowed)}"
            elif error["type"] == "value_error":
                cause = str(error["ctx"]["error"])
            elif error["type"] in ("model_type", "model_attributes_type", "dict_type"):
                cause = f"must be a group of keys, not {error['input']!r}"
            elif error["type"] == "union_tag_not_found":
                cause = f"needs the key `model`; choose from {', '.join(_models(model, path))}"
            elif error["type"] == "union_tag_invalid":
                cause = f"unknown model {error['ctx']['tag']!r}; {suggest(error['ctx']['tag'], _models(model, path))}"
            elif error["type"] == "string_type" and error["loc"][-1] == "[key]":
                cause = f"a name must be text; put it in quotes, as in '{error['input']}'"
            elif error["type"] == "missing":
                cause = error["msg"]
            else:
                cause = f"{error['msg'].replace('Input should', 'must')}, not {error['input']!r}"
            lines.append(" ".join(f"{dotted(prefix, *path) or 'config'}: {cause}".splitlines()))
        raise InputError("\n".join(lines)) from None


def nested(items: Iterable[tuple[Any, Any]], prefix: str = "") -> dict[str, Any]:
    """Keys and values as groups within groups, without dots. Of a key that is given twice, the later value holds."""
    given: dict[Any, list[Any]] = {}
    for key, value in items:
        if isinstance(key, str) and "." in key:
            key, rest = key.split(".", 1)
            value = {rest: value}
        values = given.setdefault(key, [])
        if values and not (isinstance(value, Mapping) and isinstance(values[-1], Mapping)):
            message = f"{dotted(prefix, key)}: is given twice; {values[-1]!r} has no effect, and {value!r} holds"
            warnings.warn(message, ConfigWarning, stacklevel=2)
            values.clear()
        values.append(value)
    return {
        key: nested([item for group in values for item in group.items()], dotted(prefix, key))
        if isinstance(values[0], Mapping)
        else values[0]
        for key, values in given.items()
    }


def merge(base: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """Overlay nested keys, which may be dotted ("a.b"). A group that names another `model` replaces the old one."""
    result = dict(base)
    for key, value in nested(overrides.items()).items():
        if isinstance(value, Mapping):
            old = result.get(key)
            same = isinstance(old, Mapping) and value.get("model", old.get("model")) == old.get("model")
            value = merge(old if same and old else {}, value)
        result[key] = value
    return result

"""workflow/schemas/config.schema.yaml, from the config model, for editors and the Snakemake workflow catalog.

The model takes more than its own types: text for numbers, dotted keys, and groups with only some of their keys. So
does the schema. It leaves the rules that join several keys to the model.
"""

from typing import Any

import yaml
from pydantic.json_schema import GenerateJsonSchema

from gwbdist.config.fields import NAME_PATTERN, Span, Within, seconds
from gwbdist.config.scenario import Scenario
from gwbdist.config.window import checked_window
from gwbdist.config.workflow import SHARED, Config

Schema = dict[str, Any]
_NUMERAL = r"^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+)?\s*$"  # YAML reads 1e3 as text


class _Generator(GenerateJsonSchema):
    def function_before_schema(self, schema: Any) -> Schema:
        inner, function = self.generate_inner(schema["schema"]), schema["function"]["function"]
        if isinstance(limits := getattr(function, "__self__", None), Within):
            kind = "integer" if inner.get("type") == "integer" else "number"
            number = {"type": [kind, "string"], "minimum": limits.low, "maximum": limits.high, "pattern": _NUMERAL}
            pair = {"type": "array", "items": number, "minItems": 2, "maxItems": 2}
            return pair if isinstance(limits, Span) else number
        if function is checked_window:
            return {"type": ["string", "number", "array", "null"]}
        if function is seconds:
            return {key: value for key, value in inner.items() if key != "pattern"}
        # A site's name may stand for an interferometer.
        return inner | {"type": ["object", "string"]} if "site" in inner.get("properties", {}) else inner

    def tagged_union_schema(self, schema: Any) -> Schema:
        """`model` may be left out, where the base scenario has it."""
        return {"anyOf": super().tagged_union_schema(schema)["oneOf"]}


def _loosened(node: Any, definitions: Schema, defaults: bool) -> Any:
    """With each reference written out. Every key is optional, and a group may be empty or have dotted keys."""
    if isinstance(node, list):
        return [_loosened(item, definitions, defaults) for item in node]
    if not isinstance(node, dict):
        return node
    node = definitions.get(node.get("$ref", "").rpartition("/")[2], {}) | node
    result = {
        key: _loosened(value, definitions, defaults)
        for key, value in node.items()
        if key not in ("$ref", "$defs", "title", "required", "properties", "default")
    }
    if "properties" in node:
        kinds = node["type"] if isinstance(node["type"], list) else [node["type"]]
        inner = {key: _loosened(value, definitions, defaults) for key, value in node["properties"].items()}
        result |= {"type": [*kinds, "null"], "properties": inner, "patternProperties": {r"\.": {}}}
    elif defaults and node.get("default") not in (None, {}):
        result["default"] = node["default"]
    return result


def _schema_of(model: type[Config | Scenario], defaults: bool) -> Schema:
    schema = model.model_json_schema(schema_generator=_Generator)
    return _loosened(schema, schema["$defs"], defaults)


def config_schema() -> Schema:
    """Scenario keys have no defaults here. Those are the base scenario's, and Snakemake would write ours over them."""
    schema, scenario = _schema_of(Config, True), _schema_of(Scenario, False)
    keys = schema["properties"]
    keys |= {name: scenario["properties"][name] | {"description": keys[name]["description"]} for name in SHARED}
    scenario["properties"]["base"] = {"type": "string", "description": "The scenario to start from."}
    keys["scenarios"] |= {
        "type": ["object", "null"],
        "propertyNames": {"pattern": rf"^{NAME_PATTERN}(\.|$)"},
        "patternProperties": {r"\.": {}},
        "additionalProperties": scenario,
    }
    keys["sweep"]["properties"]["parameters"]["additionalProperties"] = {"type": ["array", "object"]}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _shared(node: Any, seen: dict[str, Any]) -> Any:
    """Equal groups as one object, which YAML writes once."""
    if isinstance(node, list):
        return [_shared(item, seen) for item in node]
    if not isinstance(node, dict):
        return node
    copy = {key: _shared(value, seen) for key, value in node.items()}
    return seen.setdefault(repr(copy), copy) if "properties" in copy else copy


def config_schema_text() -> str:
    body = yaml.safe_dump(
        _shared(config_schema(), {}), sort_keys=False, allow_unicode=True, default_flow_style=None, width=120
    )
    return f"# Made by `./reproduce docs`; edits here are lost.\n{body}"

"""Reading a config file, and checking the files that a config names."""

import re
from pathlib import Path
from typing import Any

import yaml

from gwbdist.config import populations
from gwbdist.config.scenario import DetectorConfig
from gwbdist.config.workflow import Config
from gwbdist.errors import InputError
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.inputs.text import open_text

#: Relative to the working folder.
DEFAULT_CONFIG = Path("config/config.yaml")
MAX_CONFIG_BYTES = 1_000_000
MAX_CONFIG_VALUES = 200_000
_DEEPEST = 50
_TOO_DEEP = f"its lists or groups are nested more deeply than the limit of {_DEEPEST} levels"
#: Snakemake fills these in wherever they stand in a path, and has no way to escape them.
_VARIABLE = re.compile(r"<[a-z][a-z0-9_]*>|\{\s*\w+\s*(,.*)?\}")


class _Loader(yaml.SafeLoader):
    """Refuses a repeated key, which plain YAML would let override the first in silence."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    raise yaml.MarkedYAMLError(
                        problem=f"the key {key.value!r} is repeated", problem_mark=key.start_mark
                    )
                seen.add(key.value)
        return super().construct_mapping(node, deep)


def _excess(data: Any) -> str:
    """Why the values are too many or too deep, if they are. Aliases let a small file stand for endless ones."""
    level, count = [data], 0
    for _ in range(_DEEPEST):
        groups = [item.values() if isinstance(item, dict) else item for item in level if isinstance(item, dict | list)]
        if (count := count + sum(map(len, groups))) > MAX_CONFIG_VALUES:
            return f"holds more than the limit of {MAX_CONFIG_VALUES:,} values"
        level = [item for group in groups for item in group]
    return _TOO_DEEP if level else ""


def read_config(path: str | Path) -> dict[str, Any]:
    """The keys of a YAML or JSON file, in any usual encoding."""
    try:
        with open(path, "rb") as stream:
            content = stream.read(MAX_CONFIG_BYTES + 1)
        if len(content) > MAX_CONFIG_BYTES:
            raise InputError(f"{path}: is larger than the limit of {MAX_CONFIG_BYTES:,} bytes for a config")
        data = yaml.load(open_text(content, str(path)).read(), _Loader)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except yaml.MarkedYAMLError as error:
        raise InputError(
            f"{path}, line {error.problem_mark.line + 1 if error.problem_mark else 1}: {error.problem}"
        ) from None
    except RecursionError:
        raise InputError(f"{path}: {_TOO_DEEP}") from None
    except yaml.YAMLError:
        raise InputError(f"{path}: is not YAML text; save it as UTF-8") from None
    if not isinstance(data, dict | None):
        raise InputError(f"{path}: must hold keys with values, such as `source: bundled`")
    if excess := _excess(data):
        raise InputError(f"{path}: {excess}")
    return data or {}


def _refuse_variables(key: str, path: str) -> None:
    if marked := _VARIABLE.search(path):
        raise InputError(f"{key}: Snakemake reads {marked[0]} in {path!r} as a variable; rename the file")


def check_inputs(config: Config) -> None:
    """Refuse missing files, unusable noise curves and event lists now, so that no job has to."""
    scenarios = config.named | config.swept
    files: dict[str, Any] = {"events.file": [config.events.file], "latest.file": [config.latest.file]}
    files["verify.reference"] = [config.verify.reference]
    files |= {
        f"scenarios.{name}.population.file": populations.input_files(s.population) for name, s in scenarios.items()
    }
    for key, paths in files.items():
        for path in filter(None, paths):
            _refuse_variables(key, path)
            if not Path(path).is_file():
                raise InputError(f"{key}: there is no file {path!r}")
    for name, scenario in scenarios.items():
        for source in scenario.detector.noise_curves:
            _refuse_variables(f"scenarios.{name}.detector.noise_curve", source)
    # The default inputs are known to be good, and reading them would load NumPy at every start.
    for detector in {s.detector for s in scenarios.values() if not s.detector.network} - {DetectorConfig()}:
        from gwbdist.inputs.noise import read_noise_curve

        curve = read_noise_curve(detector.noise_curve, column=detector.column, kind=detector.kind, table=detector.table)
        if not detector.has_default_band:  # which narrows to the curve
            curve.require_band(*detector.band)
    if config.events.file or (config.source == "bundled" and config.events != type(config.events)()):
        from gwbdist.inputs.catalog.events import read_events
        from gwbdist.inputs.catalog.fit import fit_sample

        events = read_events(config.events.file or BUNDLED_EVENTS, table=config.events.table)
        fit_sample(events, config.events.snr_threshold)

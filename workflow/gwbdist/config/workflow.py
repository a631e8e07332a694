"""The whole config: inputs, scenarios and the sweep."""

import difflib
import math
import os
import warnings
from collections.abc import Mapping
from functools import cached_property
from itertools import product
from typing import Annotated, Any, Literal

from pydantic import AfterValidator

from gwbdist.config.effects import warn_of_idle_keys
from gwbdist.config.fields import Name, Section, Within, merge, suggest, validate
from gwbdist.config.fit import NANOGRAV_URL, FitConfig
from gwbdist.config.posterior import PosteriorConfig
from gwbdist.config.presets import PRESETS, RESERVED
from gwbdist.config.scenario import THRESHOLDS, Scenario, preset
from gwbdist.errors import ConfigWarning, InputError
from gwbdist.inputs.manifest import CROSS_SPECTRUM_URL, EVENTS_URL, curve_name

MAX_SWEEP_POINTS = 10_000
MAX_SCENARIOS = 1_000
SWEEP_PREFIX = "sweep-"
#: Groups of scenario keys that may stand at the top of the config, and then apply to every scenario.
SHARED = ("cosmology", "detector", "lensing", "observation", "subtraction")


def _url(value: str) -> str:
    if not value.lower().startswith(("http://", "https://")):
        raise ValueError(f"must begin with http:// or https://, not {value!r}")
    return value


Url = Annotated[str, AfterValidator(_url)]
File = Annotated[str, AfterValidator(os.path.expanduser)]


class EventsConfig(Section):
    """The events of Fig. 8."""

    file: File | None = None
    """An event list of your own, used whole, whatever `source` says."""
    table: str | None = None
    """Which table of `file`, if it holds several."""
    snr_threshold: Annotated[float, THRESHOLDS] = 12.0
    """The least SNR in the fit. The bundled table is complete only from 12."""


class LatestConfig(Section):
    """The `latest` target."""

    file: File | None = None
    """A saved cumulative list. Without one, it is downloaded."""
    table: str | None = None
    """Which table of `file`, if it holds several."""


class VerifyConfig(Section):
    """The `verify` target."""

    reference: File | None = None
    """A saved `results/numbers.json`, in place of `data/reference.json`."""


class DownloadConfig(Section):
    """Where and how inputs are fetched."""

    events_url: Url = EVENTS_URL
    """A GWOSC list, v1 or v2."""
    noise_curve_url: Url | None = None
    """A mirror of the `paper` scenario's noise curve, in place of the DCC."""
    cross_spectrum_url: Url = CROSS_SPECTRUM_URL
    """The folder that holds the LVK's cross-correlation spectra, for the target `cross_spectrum`."""
    free_spectrum_url: Url = NANOGRAV_URL
    """A zip archive of ceffyl's folders, for `fit` without `fit.data`: NANOGrav's 15 years, in version 2.0.0."""
    timeout: Annotated[float, Within(0.1, 600, "s")] = 30.0
    """How long a server may stay silent."""
    retries: Annotated[int, Within(0, 10)] = 3
    """Further tries after a passing failure."""


class SweepConfig(Section):
    """The `sweep` target: one scenario for each combination of values."""

    base: Name = "paper"
    """The scenario to start from."""
    parameters: dict[str, list[Any]] = {}
    """Lists of values by dotted scenario key, as in `population.rate: [500, 1000]`."""
    frequency: Annotated[float, Within(1e-3, 1e6, "Hz")] = 50.0
    """Where the distribution is summarised."""

    def idle_keys(self) -> Mapping[str, str]:
        return {} if self.parameters else dict.fromkeys(["base", "frequency"], "the sweep has no `parameters`")


class Config(Section):
    """The top level of the config."""

    source: Literal["bundled", "download"] = "bundled"
    """Use the events and the noise curve in `data/`, or fetch them from GWOSC and the DCC."""
    events: EventsConfig = EventsConfig()
    latest: LatestConfig = LatestConfig()
    verify: VerifyConfig = VerifyConfig()
    download: DownloadConfig = DownloadConfig()
    scenarios: dict[Name, dict[str, Any]] = {}
    """Changes to built-in scenarios, and new ones, which start from the scenario named by their key `base`."""
    sweep: SweepConfig = SweepConfig()
    posterior: PosteriorConfig = PosteriorConfig()
    fit: FitConfig = FitConfig()
    cosmology: dict[str, Any] = {}
    """Scenario keys of this group, for every scenario."""
    detector: dict[str, Any] = {}
    """Scenario keys of this group, for every scenario but `pta`."""
    lensing: dict[str, Any] = {}
    """Scenario keys of this group, for every scenario."""
    observation: dict[str, Any] = {}
    """Scenario keys of this group, for every scenario."""
    subtraction: dict[str, Any] = {}
    """Scenario keys of this group, for every scenario."""

    def idle_keys(self) -> Mapping[str, str]:
        curves = [curve_name(c) for s in (self.named | self.swept).values() for c in s.detector.noise_curves]
        idle = {}
        if self.source != "download":
            idle["download.noise_curve_url"] = "nothing is fetched without `source: download`"
            if self.latest.file:
                idle["download.events_url"] = (
                    "nothing is fetched without `source: download`, and `latest.file` is given"
                )
        elif not curve_name(self.named["paper"].detector.noise_curve):
            idle["download.noise_curve_url"] = "the scenario `paper` reads its noise curve from a file"
        if self.fit.data:
            idle["download.free_spectrum_url"] = "`fit.data` is given"
        if self.events.file and self.latest.file:
            idle["download.events_url"] = "`events.file` and `latest.file` are given"
        if self.events.file and not any(curves):
            idle["source"] = "the events and every noise curve are files of your own"
        return idle

    def _default_base(self, name: str) -> str | None:
        """None for the built-in scenario of that name."""
        if name not in PRESETS:
            return "paper"
        if name in RESERVED or not self.scenarios.get(name):
            return None
        try:
            validate(Scenario, merge(PRESETS["paper"], self.scenarios[name]))
        except InputError:
            return None
        message = f"starts from `paper`, not from the built-in {name}. Choose with `base: {name}` or `base: paper`"
        warnings.warn(f"scenarios.{name}: {message}", ConfigWarning, stacklevel=2)
        return "paper"

    def _with_shared_keys(self, scenario: Scenario) -> Scenario:
        """Pulsar timing has no interferometer, so `detector` passes it by."""
        groups = [key for key in SHARED if key != "detector" or scenario.antenna != "pulsar"]
        return scenario.updated({key: getattr(self, key) for key in groups})

    def _resolve(self, name: str, chain: tuple[str, ...] = ()) -> Scenario:
        changes = dict(self.scenarios.get(name, {}))
        base = changes.pop("base") if "base" in changes else self._default_base(name)
        if base is None or (base == name and name in PRESETS):
            start = self._with_shared_keys(preset(name))
        elif not isinstance(base, str) or base not in {*PRESETS, *self.scenarios}:
            raise InputError(
                f"scenarios.{name}.base: unknown scenario; {suggest(str(base), [*PRESETS, *self.scenarios])}"
            )
        elif base in (*chain, name):
            raise InputError(f"scenarios.{name}.base: the scenarios {', '.join((*chain, name))} start from each other")
        else:
            start = self._resolve(base, (*chain, name))
        return start.updated(changes, f"scenarios.{name}")

    @cached_property
    def named(self) -> dict[str, Scenario]:
        """The built-in scenarios and the user's."""
        if len(self.scenarios) > MAX_SCENARIOS:
            raise InputError(f"scenarios: {len(self.scenarios):,} are more than the limit of {MAX_SCENARIOS:,}")
        for name in self.scenarios:
            if name.startswith(SWEEP_PREFIX):
                raise InputError(f"scenarios.{name}: names that begin with {SWEEP_PREFIX!r} are the sweep's")
        return {name: self._resolve(name) for name in {**PRESETS, **self.scenarios}}

    @property
    def is_standard(self) -> bool:
        """Whether the audit runs on the paper's own scenarios and events."""
        return self.events == EventsConfig() and all(self.named[name] == preset(name) for name in ("paper", "toy"))

    def scenario(self, name: str) -> Scenario:
        """A named scenario, or a point of the sweep."""
        found = self.named.get(name) or self.swept.get(name)
        if found is None:
            raise InputError(f"unknown scenario {name!r}; {suggest(name, self.named)}")
        return found

    @cached_property
    def sweep_points(self) -> dict[str, dict[str, Any]]:
        """The values at each point of the sweep, by its name."""
        parameters = self.sweep.parameters
        for key, values in parameters.items():
            if not values:
                raise InputError(f"sweep.parameters.{key}: the list of values is empty")
        if (size := math.prod(map(len, parameters.values()))) > MAX_SWEEP_POINTS:
            raise InputError(f"sweep.parameters: {size:,} points are more than the limit of {MAX_SWEEP_POINTS:,}")
        points = product(*parameters.values()) if parameters else ()
        return {f"{SWEEP_PREFIX}{k:04d}": dict(zip(parameters, point, strict=True)) for k, point in enumerate(points)}

    @cached_property
    def swept(self) -> dict[str, Scenario]:
        """The scenario at each point of the sweep."""
        if self.sweep.base not in self.named:
            raise InputError(f"sweep.base: unknown scenario; {suggest(self.sweep.base, self.named)}")
        base = self.named[self.sweep.base]
        return {name: base.updated(point, "sweep.parameters") for name, point in self.sweep_points.items()}


def _without_empty(data: Mapping[str, Any]) -> dict[str, Any]:
    """YAML reads a heading with nothing under it as null."""
    groups = {*SHARED, "events", "latest", "verify", "download", "scenarios", "sweep", "posterior", "fit"}
    return {key: value for key, value in data.items() if value is not None or key not in groups}


def _flat(parameters: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in parameters.items():
        result |= _flat(value, f"{prefix}{key}.") if isinstance(value, Mapping) else {f"{prefix}{key}": value}
    return result


def _refuse_dotted_names(scenarios: Any) -> None:
    """A name such as `v1.2` would be read as the key `2` of the scenario `v1`."""
    for name in scenarios if isinstance(scenarios, Mapping) else ():
        steps = str(name).split(".")
        if len(steps) > 1 and not difflib.get_close_matches(steps[1], ["base", *Scenario.model_fields]):
            raise InputError(f"scenarios: {name!r} becomes a folder name, so it may hold only letters, digits, - and _")


def parse_config(*layers: Mapping[str, Any]) -> Config:
    """Validate the config and every scenario in it. Later layers override earlier ones."""
    data: dict[str, Any] = {}
    for layer in layers:
        _refuse_dotted_names(layer.get("scenarios"))
        data = merge(data, _without_empty(layer))
    for name, key in (("sweep", "parameters"), ("fit", "priors")):
        if isinstance(group := data.get(name), dict) and isinstance(group.get(key), dict):
            group[key] = _flat(group[key])
    config = validate(Config, data)
    _ = config.swept
    for name, scenario in (("posterior", config.posterior.scenario), ("fit", config.fit.scenario)):
        if scenario not in config.named:
            raise InputError(f"{name}.scenario: unknown scenario; {suggest(scenario, config.named)}")
    warn_of_idle_keys(Config(), config, data)
    return config

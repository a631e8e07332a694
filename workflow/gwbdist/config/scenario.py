"""A scenario: everything that fixes one background and how it is observed."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, get_args

from pydantic import field_validator, model_validator

from gwbdist.config.component_keys import long_key, refuse_keys_without_component, warn_of_resets
from gwbdist.config.detector import DetectorConfig as DetectorConfig
from gwbdist.config.effects import changed
from gwbdist.config.fields import Duration, Section, Span, Within, nested, suggest, validate
from gwbdist.config.populations import Mixture, PopulationConfig
from gwbdist.config.presets import PRESETS
from gwbdist.config.window import Window
from gwbdist.constants import YEAR
from gwbdist.errors import InputError
from gwbdist.inputs.manifest import PAPERS_WAVEFORM, WAVEFORM_NAMES

THRESHOLDS = Within(0.1, 1e4)
#: The keys of a cosmology that replace a parameter of its set, with astropy's names for them.
ASTROPY_KEYS = {
    "hubble_constant": "H0",
    "matter_density": "Om0",
    "cmb_temperature": "Tcmb0",
    "neutrino_species": "Neff",
    "neutrino_masses": "m_nu",
}


def _keys_of(model: Any) -> dict[str, Any]:
    """An astropy cosmology as keys."""
    import astropy.cosmology

    for name in get_args(CosmologyConfig.model_fields["name"].annotation):
        if getattr(astropy.cosmology, name).is_equivalent(model):
            return {"name": name, **dict.fromkeys(ASTROPY_KEYS)}
    if not (isinstance(model, astropy.cosmology.LambdaCDM) and model.is_flat):
        raise ValueError(f"only a flat ΛCDM cosmology is supported, and this {type(model).__name__} is not one")
    keys = {name: getattr(model, key) for name, key in ASTROPY_KEYS.items()}
    return keys | {"name": "Planck18", "neutrino_masses": None if model.m_nu is None else tuple(model.m_nu.value)}


class CosmologyConfig(Section):
    """A flat ΛCDM cosmology. In Python, astropy's may stand for the group."""

    name: Literal["Planck18", "Planck15", "WMAP9"] = "Planck18"
    """The parameter set, as astropy and colossus have it."""
    hubble_constant: Annotated[float, Within(30, 150, "km / (Mpc s)")] | None = None
    """Replaces the set's H0."""
    matter_density: Annotated[float, Within(0.1, 0.9)] | None = None
    """Replaces the set's Ωm."""
    cmb_temperature: Annotated[float, Within(0, 10, "K")] | None = None
    """Replaces the set's; 0 leaves out radiation and neutrinos."""
    neutrino_species: Annotated[float, Within(0, 10)] | None = None
    """Replaces the set's N_eff. The neutrinos are then massless, unless their masses are given."""
    neutrino_masses: tuple[Annotated[float, Within(0, 10, "eV")], ...] | None = None
    """One for each whole species."""
    radius: Annotated[float, Within(1, 30, "Gpc")] = 13.8
    """r0, the comoving radius of the volume V0 that holds the N0 sources. The default grows to hold all of them."""

    @model_validator(mode="before")
    @classmethod
    def _from_astropy(cls, value: Any) -> Any:
        if isinstance(value, Mapping) and hasattr(value.get("name"), "efunc"):
            return {**value, **_keys_of(value["name"])}
        return _keys_of(value) if hasattr(value, "efunc") else value

    @model_validator(mode="after")
    def _a_mass_for_each_species(self) -> "CosmologyConfig":
        species = 3 if self.neutrino_species is None else int(self.neutrino_species)
        if self.neutrino_masses is not None and len(self.neutrino_masses) != species:
            raise ValueError(f"`neutrino_masses` must hold {species} masses, one for each species")
        return self


class LensingConfig(Section):
    """Lensing by isothermal spheres (Appendix D)."""

    width: Literal["printed", "square_root", "solved"] = "printed"
    """σ from Eq. D.19 as printed, from the same with the exponent 1/2, or solved from ⟨μ⟩ = 1."""
    lens_mass_range: Annotated[tuple[float, float], Span(1e5, 1e17, "solMass")] = (1e8, 1e16)
    """Halo masses (200c) of the lenses."""


class SubtractionConfig(Section):
    """Which sources count as bright."""

    rule: Literal["newtonian", "own_snr"] = "newtonian"
    """Eq. IV.24, or each source's own SNR, with its template, orientation and magnification."""
    snr_threshold: Annotated[float, THRESHOLDS] = 12.0
    """The threshold in the figures, the audit and sweeps. Methods and commands take theirs as an argument instead."""
    high_frequency_threshold: Annotated[float, THRESHOLDS] = 20.0
    """ρ in the 2000 Hz panel of Fig. 5."""


class ObservationConfig(Section):
    """The observation that the figures show."""

    duration: Duration = YEAR
    """T, as seconds or as text such as `1 yr`. Figure 6 always shows a minute and an hour."""
    strain_unit: Annotated[float, Within(1e-35, 1e-10, "Hz(-1/2)")] = 5.274e-31 * YEAR**0.5
    """h_c, the unit of the axes x = h/h_c and s = q h_c. It changes no result."""
    window: Window = None
    """As `scipy.signal.get_window` takes it (`hann`, `[tukey, 0.5]`), or `bin`, an ideal band. Without: Eq. III.17."""


def _unwrapped(overrides: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """The keys and values, with those in the group `population` one by one, since they may name components."""
    for key, value in overrides.items():
        if key == "population" and isinstance(value, Mapping) and value:
            yield from ((f"population.{name}", inner) for name, inner in value.items())
        else:
            yield key, value


class Scenario(Section):
    """The keys of a scenario."""

    population: PopulationConfig
    """The sources."""
    cosmology: CosmologyConfig = CosmologyConfig()
    waveform: str = PAPERS_WAVEFORM
    """The paper's template, IMRPhenomXAS, or, with lalsuite installed, any approximant without precession."""
    antenna: Literal["printed", "polarised", "pulsar"] = "printed"
    """Eq. III.5 as printed, the same with a uniform polarisation angle (as networks always have), or a pulsar's."""
    lensing: LensingConfig = LensingConfig()
    detector: DetectorConfig = DetectorConfig()
    subtraction: SubtractionConfig = SubtractionConfig()
    observation: ObservationConfig = ObservationConfig()
    refinement: Annotated[int, Within(1, 3)] = 1
    """Multiplies the density of every grid, to check convergence. Memory grows as its cube."""

    @field_validator("waveform")
    @classmethod
    def _as_it_is_bundled(cls, value: str) -> str:
        return {name.lower(): name for name in WAVEFORM_NAMES}.get(value.lower(), value)

    @model_validator(mode="after")
    def _one_kind_of_detector(self) -> "Scenario":
        if self.antenna == "pulsar" and self.detector.network:
            raise ValueError("`antenna: pulsar` and `detector.network` exclude each other")
        return self

    def idle_keys(self) -> Mapping[str, str]:
        needless = self.detector.network and self.antenna == "printed"
        return {"antenna": "a network always has a uniform polarisation angle"} if needless else {}

    def full_key(self, key: str) -> str:
        """A dotted key in its long form: in a mixture, `bbh.rate` stands for `population.components.bbh.rate`."""
        group = str(key).partition(".")[0]
        is_own = key == "population" or (group != "population" and group in type(self).model_fields)
        return key if is_own else long_key(self.population, key)

    def updated(self, overrides: Mapping[str, Any] | None, prefix: str = "") -> "Scenario":
        """A copy with some keys changed."""
        if not isinstance(overrides, Mapping | None):
            raise InputError(f"{prefix or 'overrides'}: must be a group of keys, not {overrides!r}")
        changes = nested(((self.full_key(key), value) for key, value in _unwrapped(overrides or {})), prefix)
        refuse_keys_without_component(self.population, changes.get("population"), prefix)
        new, group = changed(self, changes, prefix), changes.get("detector")
        warn_of_resets(self.population, new.population, changes.get("population"), prefix)
        if self.detector.has_default_band and not (isinstance(group, Mapping) and "band" in group):
            return new.model_copy(update={"detector": new.detector.with_default_band()})
        return new


def preset(name: str) -> Scenario:
    """A built-in scenario."""
    if name not in PRESETS:
        raise InputError(f"unknown scenario {name!r}; {suggest(str(name), PRESETS)}")
    return validate(Scenario, PRESETS[name])


def component_prefix(scenario: Scenario, name: str) -> str:
    """What stands before the keys of a component."""
    return f"population.components.{name}" if isinstance(scenario.population, Mixture) else "population"

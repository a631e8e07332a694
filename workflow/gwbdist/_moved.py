"""The import paths of earlier releases. Each gives the same objects as the new one, so old pickles load as well."""

import sys
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

#: Modules that kept their names, by their old package and their new one.
_REHOUSED = {
    ("audit", "paper.audit"): (
        "conclusions delays evidence explorer gaussianity_map ledger notes other_bands pictures ranking recompute "
        "record sharp_edge stretches variations"
    ),
    ("audit.claims", "paper.audit.claims"): (
        "catalogue cut_off distribution lensing normalisation simulations sources spectrum subtraction"
    ),
    ("beyond", "benchmarks"): "popstock_comparison popstock_worker",
    ("beyond", "studies"): "components detectors forecast literature observing published snr_model",
    ("catalog", "inputs.catalog"): "download events fit formats names powerlaw snr_columns",
    ("catalog", "studies"): "latest",
    ("commands", "cli"): "omega options output pdf realisations request",
    ("curves", "paper.figures"): "common frequencies",
    ("glue", "jobs"): "code interpreter job launch locks report settings stored targets",
    ("inspection", "cli.inspection"): "contents detect options preview",
    ("plots", "paper.audit.plots"): "captions findings gaussianity_map variants",
    ("plots", "paper.figures"): "scenario",
    ("posterior", "measurements"): "overlays",
    ("report", "manual"): "api_reference config_reference config_schema committed",
    ("report", "paper"): "drift revisions",
    ("report", "paper.report"): "captions chart closing excerpt markup page pages provenance typeset verdicts",
    ("sources", "counts"): (
        "counts_file rates selection survival lensing windows spectrum draws validity window_validity"
    ),
    ("sources", "detectors"): "antenna detector orientations sites",
    ("sources", "populations"): "cosmology halos grid grid_file mass_nodes memory recipes",
    ("sources", "statistics"): "lattice",
    ("sources", "waveforms"): "waveform waveform_table approximants",
    ("sources.populations", "counts"): "separable_spectrum",
    ("sources.populations", "populations"): "build history masses portable",
    ("sources.populations", "populations.models"): (
        "fixed_separation formation neutron_stars power_law_peak stellar_remnants supermassive two_peaks"
    ),
    ("sources.populations", "populations.samples"): "binning nearby",
    ("sources.populations.samples", "populations.samples"): "masses redshifts rows titles",
    ("validation", "benchmarks"): (
        "direct_integral draws_speed fastropop_comparison fastropop_worker inference_speed library_speed "
        "startup_speed timing"
    ),
}
_FIGURES = (
    "fig01_source_density fig02_generating_function fig03_asymptotics fig04_energy_spectrum fig05_distributions "
    "fig06_short_observations fig07_subtraction_time fig08_snr_histogram fig09_cubic_approximation "
    "fig10_magnification"
)
#: The new path of every old module, below `gwbdist`.
MODULES = {
    **{f"{old}.{name}": f"{new}.{name}" for (old, new), names in _REHOUSED.items() for name in names.split()},
    **{f"curves.{name}": f"paper.figures.{name}.table" for name in _FIGURES.split()},
    **{f"plots.{name}": f"paper.figures.{name}.plot" for name in _FIGURES.split()},
    "audit": "paper.audit",
    "audit.claims": "paper.audit.claims",
    "beyond": "studies",
    "catalog": "inputs.catalog",
    "commands": "cli",
    "curves": "paper.figures",
    "figures": "paper.figures",
    "glue": "jobs",
    "ingredients": "background",
    "inputs.download": "inputs.downloads",
    "inspection": "cli.inspection",
    "inspection.command": "cli.inspect",
    "plots.components": "studies.components_plot",
    "plots.fastropop": "benchmarks.fastropop_plot",
    "plots.forecast": "studies.forecast_plot",
    "plots.latest": "studies.latest_plot",
    "plots.literature": "studies.literature_plot",
    "plots.popstock": "benchmarks.popstock_plot",
    "plots.posterior": "studies.posterior_plot",
    "plots.residual": "studies.residual_plot",
    "plots.snr_model": "studies.snr_model_plot",
    "plots.sweep": "studies.sweep_plot",
    "plots.validation_brute_force": "validation.brute_force_plot",
    "plots.validation_references": "validation.references_plot",
    "plots.validation_shares": "validation.shares_plot",
    "plots.validation_time_domain": "validation.time_domain_plot",
    "posterior": "studies",
    "posterior.band": "studies.posterior",
    "posterior.table": "populations.posterior",
    "quicklook": "cli.quicklook",
    "report": "paper.report",
    "report.manual": "manual.audit_pages",
    "sources": "counts",
    "sources.counts": "counts.tabulation",
    "sources.network": "detectors.detector",
    "sources.populations": "populations",
    "sources.populations.custom": "populations.sampled",
    "sources.populations.sample_file": "populations.samples.table",
    "sources.populations.samples": "populations.samples",
    "storage": "inputs.storage",
    "summary": "paper.summary",
    "sweep": "studies.sweep",
}
#: For an old module that was split, or a name that changed: the names that are not where `MODULES` says.
NAMES = {
    "ingredients": {"Ingredients": "background:Background"},
    "inputs.download": {name: f"inputs.catalog.download:{name}" for name in ("download_events", "MAX_PAGES")},
    "quicklook": {"pdf": "cli.pdf:run", "omega": "cli.omega:run"},
    "sources.detector": {"Cell": "detectors.snr_table:Cell"},
    "sources.network": {"first_antenna": "detectors.antenna:first_antenna"},
    "sources.populations.custom": {
        "CallablePopulation": "populations.functions:CallablePopulation",
        "SAMPLE_RULES": "populations.arguments:SAMPLE_RULES",
    },
    "sources.populations.sample_file": {"read_samples": "populations.sampled:read_samples"},
}
_PACKAGES = {old.rpartition(".")[0] for old in MODULES}


def old_child(package: str, name: str) -> ModuleType:
    """A moved module, as an attribute of its old package."""
    if f"{package}.{name}".removeprefix("gwbdist.") not in MODULES:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return import_module(f"{package}.{name}")


def _attribute(old: str, name: str) -> Any:
    if f"{old}.{name}" in MODULES:
        return old_child(f"gwbdist.{old}", name)
    module, _, new_name = NAMES.get(old, {}).get(name, f"{MODULES[old]}:{name}").partition(":")
    return getattr(import_module(f"gwbdist.{module}"), new_name)


class _Forwarder:
    """An old module is its successor. An old package, or a module that was split, looks each name up instead."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if not name.startswith("gwbdist.") or (old := name.removeprefix("gwbdist.")) not in MODULES:
            return None
        return ModuleSpec(name, self, is_package=old in _PACKAGES)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix("gwbdist.")
        new = import_module(f"gwbdist.{MODULES[old]}")
        if old in _PACKAGES or old in NAMES:
            public = [name for name in vars(new) if not name.startswith("_")]
            vars(module).update(__getattr__=partial(_attribute, old), __all__=[*public, *NAMES.get(old, ())])
        else:
            sys.modules[module.__name__] = new


sys.meta_path.insert(0, _Forwarder())

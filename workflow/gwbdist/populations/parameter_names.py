"""What the column names in other codes' posteriors mean. Patterns match a name as `column_key` gives it."""

import re
from collections.abc import Iterator
from typing import Any, get_args

from gwbdist.config import populations as models
from gwbdist.config.fields import Section, Within
from gwbdist.inputs.layout import column_key

BLACK_HOLES = (models.PowerLawPeak, models.BrokenPowerLawTwoPeaks)
SHARED = {*models.MergingBinaries.model_fields, "model", "history"}
#: The keys of each model's masses that hold one number.
MASSES: dict[type, list[str]] = {
    model: [key for key, field in model.model_fields.items() if field.annotation is float and key not in SHARED]
    for model in (*BLACK_HOLES, models.NeutronStarBlackHole, models.Supermassive)
}
#: Those that the model's usual analyses hold fixed, so that their posteriors have no such column.
USUALLY_FIXED: dict[type, set[str]] = {models.BrokenPowerLawTwoPeaks: {"mmax"}, models.Supermassive: {"mass_ratio"}}
_HISTORY = ("gamma", "kappa", "z_peak", "z_max", "min_delay", "delay_slope", "z_fade")
#: The names that mark a posterior as icarogw's or gwcosmo's, whose rate falls as (1+z)^−kappa beyond the peak.
ICAROGW = {"mug": "mpp", "sigmag": "sigpp", "zp": "history.z_peak"}
#: What a name gives: a component's key, or `weight`.
NAMES = ICAROGW | {
    column_key(name): key
    for name, key in {
        **{key: key for keys in MASSES.values() for key in keys},
        **{name: f"history.{key}" for key in _HISTORY for name in (key, f"history.{key}")},
        **{"lambda_peak": "lam", "mu_m": "mpp", "sigma_m": "sigpp", "beta_q": "beta", "lamb": "history.gamma"},
        **dict.fromkeys(["rate", "R0", "local_rate", "merger_rate"], "rate"),
        **dict.fromkeys(["weight", "weights", "wt"], "weight"),
    }.items()
}
#: Parameters of mass models that gwbdist does not have. To ignore one would be to misread the rest.
FOREIGN = re.compile(
    r"breakfraction|alpha(3|dip)|(mpp|sigpp|lam)[3-9]|mix\d|(bh|ns|upper)(min|max)|(mmin|mmax|deltam)ns|betapair\d"
    r"|(mu|sigma|lambda)g(low|high)|m?gap(min|max|low|high)|(fmass|fm|f)\d\d?"
)
#: Columns that cannot change Ω_gw here: spins, the sampler's bookkeeping, and diagnostics of the likelihood.
HARMLESS = re.compile(
    r".*(chi|spin|tilt|cost|likel|prior|posterior|evidence|selection|neff|variance|hypervolume|pdet|lnbf|nexp).*"
    r"|amax\d?|(mu|sigma|alpha|beta)[at][12]?|zeta|fiso|rho|vt|nobs|(gw|s)\d{6}.*|var\d*"
    r"|(log10|log|ln)(l|like|p|prob|probability|post|z|zerr|vol)|lp|loglike|minuslog\w+|accept\w*|diverging"
    r"|(index|idx|id|row|draw|sample|chain|walker|step|it|iter|iteration|seed)(id|index)?|unnamed\d+|indexlevel\d|"
)
#: gwpopulation's tilts, where `xi_spin` shows that they are not the peaks of a mass model.
TILTS = re.compile(r"(mu|sigma)[12]")


def _limits(annotation: Any) -> Iterator[Within]:
    for part in get_args(annotation):
        yield from [part] if isinstance(part, Within) else _limits(part)


def _sections(annotation: Any) -> list[Any]:
    return [
        part for part in (annotation, *get_args(annotation)) if isinstance(part, type) and issubclass(part, Section)
    ]


def unit_of(section: Any, key: str) -> str:
    """The astropy unit of a dotted key within a group of keys; empty if it has none, or does not exist."""
    name, _, rest = key.partition(".")
    if isinstance(section, dict):
        return unit_of(section.get(name), rest)
    fields = getattr(section if isinstance(section, type) else type(section), "model_fields", {})
    if (field := fields.get(name)) is None:
        return ""
    if rest:
        inner = None if isinstance(section, type) else getattr(section, name)
        return unit_of(inner or next(iter(_sections(field.annotation)), None), rest)
    limits = [part for part in field.metadata if isinstance(part, Within)] or list(_limits(field.annotation))
    return limits[0].unit if limits else ""

"""The keys that all population models share: their ranges, their normalisation and their history."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import model_validator

from gwbdist.config.fields import Section, Span, Within

MASSES = Span(0.1, 1e12, "solMass")
RATES = Within(1e-20, 1e12, "1 / (Gpc3 yr)")
REDSHIFTS = Within(0, 100)
LAST_REDSHIFTS = Within(0.01, REDSHIFTS.high)
Mass = Annotated[float, Within(MASSES.low, MASSES.high, MASSES.unit)]


class _WithoutLamb(Section):
    """The nearest key to gwpopulation's `lamb` is `lam`, which means something else."""

    @model_validator(mode="before")
    @classmethod
    def _no_lamb(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and "lamb" in data:
            raise ValueError("gwpopulation's `lamb`, the slope of the merger rate in 1+z, is `history.gamma` here")
        return data


class Normalised(_WithoutLamb):
    """A population whose overall number is set by one rate or by N0."""

    normalisation: Literal["light_cone", "local", "total_sources"] = "local"
    """Whether `rate` is the light-cone average (Eq. III.19) or the rate at z = 0, or `total_sources` is given."""
    rate: Annotated[float, RATES] = 1000.0
    """The merger rate density."""
    total_sources: Annotated[float, Within(1, 1e30)] | None = None
    """N0, for `normalisation: total_sources`."""

    @model_validator(mode="after")
    def _has_its_number(self) -> "Normalised":
        if (self.normalisation == "total_sources") != (self.total_sources is not None):
            raise ValueError("give the key `total_sources` together with `normalisation: total_sources`, or neither")
        return self

    def idle_keys(self) -> Mapping[str, str]:
        return {"rate": "`total_sources` sets the number"} if self.normalisation == "total_sources" else {}


class RateHistory(_WithoutLamb):
    """The shape of Madau & Dickinson (2014): (1+z)^gamma / (1 + ((1+z)/(1+z_peak))^kappa)."""

    gamma: Annotated[float, Within(-10, 10)] = 2.7
    """The slope at low redshift."""
    kappa: Annotated[float, Within(0, 20)] = 5.6
    """The slope at high redshift is gamma − kappa. With both zero, the rate is constant."""
    z_peak: Annotated[float, Within(0, 30)] = 1.9
    """Where the slope turns."""
    z_max: Annotated[float, LAST_REDSHIFTS] = 10.0
    """Nothing happens earlier."""
    min_delay: Annotated[float, Within(0.1, 1e4, "Myr")] | None = None
    """If given, binaries form with this shape and merge after at least this delay. If not, they merge with it."""
    delay_slope: Annotated[float, Within(-4, 2)] = -1.0
    """The exponent of the density of delays, if there is a `min_delay`."""

    def idle_keys(self) -> Mapping[str, str]:
        idle = {"delay_slope": "there is no `min_delay`"} if self.min_delay is None else {}
        return idle | ({} if self.kappa else {"z_peak": "`kappa` is 0"})


class MergingBinaries(Normalised):
    """Binaries that are given by their merger rate, so that N0 counts those merged by today."""

    rate_redshift: Annotated[float, REDSHIFTS] = 0.0
    """The redshift at which `rate` holds, for `normalisation: local`."""

    @model_validator(mode="after")
    def _redshift_is_used(self) -> "MergingBinaries":
        if self.rate_redshift and self.normalisation != "local":
            raise ValueError("`rate_redshift` needs `normalisation: local`; set it to 0 otherwise")
        return self

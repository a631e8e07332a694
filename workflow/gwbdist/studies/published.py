"""Published figures, each with the model that stands for it here. None of the parameters is fitted to its figure."""

from collections.abc import Mapping
from math import sqrt
from typing import Any, Literal, NamedTuple

from gwbdist.studies.components import LVK, LVK_INTERVAL

Quantity = Literal["omega_gw", "unresolved_energy", "unresolved_number", "strain", "rate"]


class Model(NamedTuple):
    """A built-in scenario with some keys changed, and the same in words."""

    words: str
    scenario: str
    overrides: Mapping[str, Any] = {}


class Published(NamedTuple):
    """One figure. `variant` changes the model's keys, to show how much one of our choices matters.

    `checked` says what we read of the source; whatever it does not name is an assumption. `cause` is a hypothesis.
    """

    id: str
    label: str
    source: str
    checked: str
    quantity: Quantity
    value: float
    interval: tuple[float, float] | None
    model: Model
    component: str | None
    variant: tuple[str, Mapping[str, Any]] | None
    cause: str
    kind: Literal["forecast", "upper limit", "input"] = "forecast"


def _binaries(bbh: Mapping[str, Any], bns: Mapping[str, Any]) -> dict[str, Any]:
    """A power law for the black holes, with a uniform m2, and neutron stars; both follow star formation with delays."""
    plain = {"model": "power_law_peak", "lam": 0, "beta": 0, "delta_m": 0, "mmin": 5, "history": {"min_delay": 50}}
    return {"population": {"components": {"bbh": plain | dict(bbh), "bns": dict(bns), "nsbh": None}}}


_GWTC4 = Model("The scenario gwtc4", "gwtc4")
_GWTC3 = Model("The scenario gwtc3, with IMRPhenomXAS", "gwtc3", {"waveform": "IMRPhenomXAS"})
_OF_2017 = Model(
    "Assumed. BBH: 103 per Gpc^3 yr, m1^-2.35 on 5-50 Msun, delays from 50 Myr. BNS: 1540 per Gpc^3 yr, uniform on "
    "1-2 Msun, delays from 20 Myr. IMRPhenomXAS",
    "gwtc4",
    _binaries({"rate": 103, "alpha": 2.35, "mmax": 50}, {"rate": 1540, "neutron_star_mass_range": (1, 2)}),
)
_THREE_SITES = Model(
    "Assumed. ET+2CE, network SNR 12, IMRPhenomXAS. BBH: m1^-2.3 on 5-50 Msun, delays from 50 Myr. BNS: uniform on "
    "1.2-2 Msun, delays from 20 Myr",
    "gwtc4",
    _binaries({"alpha": 2.3, "mmax": 50}, {}) | {"detector": {"network": "ET+2CE"}},
)

_FLATTER = (
    "BBH rate rising as (1+z)^2.2, the low end of GWTC-4.0's slope",
    {"population.components.bbh.history.gamma": 2.2},
)
_TEMPLATE = "The paper's template", {"waveform": "ajith2008"}
_HEAVIER = "BBH with m1 up to 95 Msun", {"population.components.bbh.mmax": 95}
_GALACTIC = "BNS of 1.2-1.5 Msun", {"population.components.bns.neutron_star_mass_range": (1.2, 1.5)}
_LOWER_CUT = "Network SNR 8", {"subtraction.snr_threshold": 8}

_O4A = "arXiv:2508.20721", "Abstract"
_O3 = "arXiv:2111.03634", "Not confirmed"
_GW170817 = "arXiv:1710.05837", "Not confirmed"
_SACHDEV = "arXiv:2002.05365", "Abstract, which does not say clearly whether it counts sources or energy"

_ONE_POINT = "Ours is one point, not the median of a posterior, and our history above z = 1 is an assumption."
_MASS_LIMIT = "The greatest black-hole mass and the star-formation history, which we assume."
_FAINT_END = "The share lies in the faint end, which the assumed masses, history, curves and threshold all move."
_NUMBER = "Faint sources are many, and hold little energy. The figure for black holes is probably one of energy."


def _rate(name: str, low: float, high: float) -> Published:
    return Published(
        f"gwtc4_rate_{name}",
        f"GWTC-4.0: {name.upper()} rate",
        "arXiv:2508.18083",
        "Abstract, which gives the interval; the value is its geometric middle",
        "rate",
        sqrt(low * high),
        (low, high),
        _GWTC4,
        name,
        None,
        "Equal by construction, up to rounding.",
        "input",
    )


def _unresolved(name: str, value: float, variant: tuple[str, Mapping[str, Any]]) -> list[Published]:
    readings: list[tuple[str, Quantity, str]] = [
        ("energy", "unresolved_energy", _FAINT_END),
        ("number", "unresolved_number", _NUMBER),
    ]
    return [
        Published(
            f"sachdev_{name}_{reading}",
            f"Sachdev et al.: {name.upper()} left, as {reading}",
            *_SACHDEV,
            quantity,
            value,
            None,
            _THREE_SITES,
            name,
            variant,
            cause,
        )
        for reading, quantity, cause in readings
    ]


PUBLISHED = (
    Published("o4a_total", "O4a: all", *_O4A, "omega_gw", 0.9e-9, (0.4e-9, 2e-9), _GWTC4, None, _FLATTER, _ONE_POINT),
    Published("o4a_bbh", "O4a: BBH", *_O4A, "omega_gw", 0.8e-9, (0.3e-9, 1.9e-9), _GWTC4, "bbh", _FLATTER, _ONE_POINT),
    Published(
        "o4a_limit",
        "O4a: upper limit",
        *_O4A,
        "omega_gw",
        2.0e-9,
        (0.0, 2.0e-9),
        _GWTC4,
        None,
        None,
        "It is a 95% limit for the index 2/3, so a model should lie below it.",
        "upper limit",
    ),
    Published(
        "o3_total", "GWTC-3: all", *_O3, "omega_gw", LVK["total"], LVK_INTERVAL, _GWTC3, None, _TEMPLATE, _ONE_POINT
    ),
    Published("o3_bbh", "GWTC-3: BBH", *_O3, "omega_gw", LVK["bbh"], None, _GWTC3, "bbh", _TEMPLATE, _ONE_POINT),
    Published(
        "gw170817_total", "GW170817: all", *_GW170817, "omega_gw", 1.8e-9, None, _OF_2017, None, _HEAVIER, _MASS_LIMIT
    ),
    Published(
        "gw170817_bbh", "GW170817: BBH", *_GW170817, "omega_gw", 1.1e-9, None, _OF_2017, "bbh", _HEAVIER, _MASS_LIMIT
    ),
    Published(
        "gw170817_bns",
        "GW170817: BNS",
        *_GW170817,
        "omega_gw",
        1.8e-9 - 1.1e-9,
        None,
        _OF_2017,
        "bns",
        _TEMPLATE,
        "The published value is the difference of two rounded ones, so it is good to about 0.1e-9.",
    ),
    *_unresolved("bbh", 0.013e-2, _LOWER_CUT),
    *_unresolved("bns", 0.25, _GALACTIC),
    Published(
        "nanograv",
        "NANOGrav: strain at 1/yr",
        "arXiv:2306.16213",
        "Abstract, as quoted by others",
        "strain",
        2.4e-15,
        (1.8e-15, 3.1e-15),
        Model("The scenario pta; the mean over realisations", "pta"),
        None,
        None,
        "No test: the scenario was chosen to lie near this amplitude.",
        "input",
    ),
    _rate("bbh", 14, 26),
    _rate("bns", 7.6, 250),
    _rate("nsbh", 9.1, 84),
)

"""The keys of a detector: one interferometer, or a network of them."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, field_validator, model_validator

from gwbdist.config.fields import Section, Span, Within, suggest, validate

DEFAULT_BAND = (10.0, 1700.0)
MAX_INTERFEROMETERS = 16
#: From LALSuite 8.0.2, in degrees: latitude, longitude, the arms' azimuths east of north, and their altitudes.
SITES = {
    "H1": (46.455147, -119.407657, 324.000596, 234.000587, -0.035495, 0.000716),
    "L1": (30.562894, -90.774240, 252.283501, 162.283505, -0.017882, -0.034991),
    "V1": (43.631414, 10.504497, 19.432600, 289.432599, 0.0, 0.0),
    "K1": (36.411860, 137.305956, 60.396228, -29.603573, 0.179989, -0.207812),
    "E1": (43.631414, 10.504497, 19.432600, 319.432593, 0.0, 0.0),
    "E2": (43.716283, 10.545780, 259.461128, 199.461113, -0.044898, -0.089968),
    "E3": (43.699756, 10.423819, 139.376895, 79.376866, -0.089870, -0.044799),
}
_CURVE_KEYS = ("noise_curve", "column", "kind", "table")
_TRIANGLE = dict.fromkeys(["E1", "E2", "E3"], "ET-D")
#: The noise curve at each site.
NETWORKS = {
    "HL": {"H1": "A+", "L1": "A+"},
    "HLV": {"H1": "A+", "L1": "A+", "V1": "Virgo-O4"},
    "HLV-O3": {"H1": "LIGO-O3", "L1": "LIGO-O3", "V1": "Virgo-O3"},
    "HLV-O4": {"H1": "LIGO-O4", "L1": "LIGO-O4", "V1": "Virgo-O4"},
    "ET": _TRIANGLE,
    "ET+2CE": {"H1": "CE", "L1": "CE", **_TRIANGLE},
    "ET+2CE40": {"H1": "CE40", "L1": "CE40", **_TRIANGLE},
}
#: These start where the bundled ET-D curve does.
NETWORK_BANDS = dict.fromkeys(["ET", "ET+2CE", "ET+2CE40"], (1.0, DEFAULT_BAND[1]))


def _number_or_title(value: Any) -> Any:
    if isinstance(value, str) and not value.strip().isdigit():
        return value
    if isinstance(value, bool) or (number := Within(1, 100).check(value)) != int(number):
        raise ValueError("must be a column's title, or its number")
    return int(number)


#: As in `SITES`.
Geometry = tuple[Any, ...]
Column = Annotated[int | str, BeforeValidator(_number_or_title)]
Kind = Literal["asd", "psd", "characteristic_strain"]
Azimuth = Annotated[float, Within(-360, 360, "deg")]


def _spelling(name: str, known: Mapping[str, Any]) -> str | None:
    return next((choice for choice in known if choice.lower() == name.replace(" ", "").lower()), None)


def network_name(name: str) -> str | None:
    """The standard spelling of a named network; None for anything else."""
    return _spelling(name, NETWORKS)


def _known(name: str, known: Mapping[str, Any], what: str) -> str:
    if choice := _spelling(name, known):
        return choice
    raise ValueError(f"unknown {what} {name!r}; {suggest('', known)}")


class Interferometer(Section):
    """One entry of `detector.network`: a known site, or a place with two arms."""

    site: str | None = None
    """H1, L1, V1, K1, or E1, E2 and E3 for the triangle."""
    latitude: Annotated[float, Within(-90, 90, "deg")] | None = None
    """In the place of `site`, with `longitude` and `arms`."""
    longitude: Annotated[float, Within(-360, 360, "deg")] | None = None
    """East of Greenwich."""
    arms: tuple[Azimuth, Azimuth] | None = None
    """The directions of the two arms, in degrees east of north."""
    noise_curve: str | None = None
    """As `detector.noise_curve`, which is its default. It is the curve of an L-shaped interferometer."""
    column: Column | None = None
    """As `detector.column`."""
    kind: Kind | None = None
    """As `detector.kind`."""
    table: str | None = None
    """As `detector.table`."""

    @model_validator(mode="before")
    @classmethod
    def _flat(cls, value: Any) -> Any:
        if isinstance(value, Mapping) and isinstance(value.get("site"), Mapping):
            return {**value, "site": None, **value["site"]}
        return {"site": value} if isinstance(value, str) else value

    @field_validator("site")
    @classmethod
    def _site_is_known(cls, value: str | None) -> str | None:
        return value if value is None else _known(value, SITES, "site")

    @model_validator(mode="after")
    def _has_one_place(self) -> "Interferometer":
        if {value is None for value in (self.latitude, self.longitude, self.arms)} != {self.site is not None}:
            raise ValueError(f"give either `site` ({', '.join(SITES)}), or `latitude`, `longitude` and `arms`")
        if self.arms and not 1 <= (self.arms[0] - self.arms[1]) % 180 <= 179:
            raise ValueError("`arms` are parallel, so the interferometer sees nothing; they are in degrees")
        return self

    @property
    def geometry(self) -> Geometry:
        return SITES[self.site] if self.site else (self.latitude, self.longitude, *(self.arms or ()), 0.0, 0.0)


class DetectorConfig(Section):
    """The detector whose SNR decides which sources are bright."""

    noise_curve: str = "A+"
    """A+, aLIGO, ET-D, CE (of 2016), CE40, LIGO-O3, LIGO-O4, Virgo-O3, Virgo-O4, or the path of a file."""
    column: Column | None = None
    """Which column of the file to use: its title, or its number from 1."""
    kind: Kind | None = None
    """What the file holds. It is judged from its header and its values, and refused if they contradict this."""
    table: str | None = None
    """Which table to use, in a file that has several."""
    band: Annotated[tuple[float, float], Span(1e-5, 1e5, "Hz")] = DEFAULT_BAND
    """The frequencies over which the SNR is integrated. The default narrows to the curve; ET's networks start at 1."""
    network: str | tuple[Interferometer, ...] | None = None
    """HL, HLV, HLV-O3, HLV-O4, ET, ET+2CE, ET+2CE40, or a list of interferometers. The mode is that of the first."""

    @field_validator("network", mode="before")
    @classmethod
    def _name_or_list(cls, value: Any) -> Any:
        if value is None or isinstance(value, str):
            return value if value is None else _known(value, NETWORKS, "network")
        if not isinstance(value, Sequence) or not 1 <= len(value) <= MAX_INTERFEROMETERS:
            raise ValueError(f"must be one of {', '.join(NETWORKS)}, or a list of 1 to {MAX_INTERFEROMETERS} sites")
        return tuple(validate(Interferometer, entry, f"entry {k}") for k, entry in enumerate(value, 1))

    @model_validator(mode="before")
    @classmethod
    def _band_of_the_network(cls, value: Any) -> Any:
        if isinstance(value, Mapping) and "band" not in value and isinstance(name := value.get("network"), str):
            return {**value, "band": NETWORK_BANDS.get(name.replace(" ", "").upper(), DEFAULT_BAND)}
        return value

    def with_default_band(self) -> "DetectorConfig":
        return self.model_copy(update={"band": NETWORK_BANDS.get(str(self.network), DEFAULT_BAND)})

    @property
    def has_default_band(self) -> bool:
        return self.band == self.with_default_band().band

    def idle_keys(self) -> Mapping[str, str]:
        if self.network is None or not (isinstance(self.network, str) or all(e.noise_curve for e in self.network)):
            return {}
        return dict.fromkeys(_CURVE_KEYS, "the network has noise curves of its own")

    @property
    def interferometers(self) -> tuple[Interferometer, ...]:
        """The network's, each with its noise curve; none for a single detector."""
        if isinstance(self.network, str):
            return tuple(Interferometer(site=site, noise_curve=curve) for site, curve in NETWORKS[self.network].items())
        shared = {key: getattr(self, key) for key in _CURVE_KEYS}
        return tuple(
            entry if entry.noise_curve else entry.model_copy(update=shared | entry.model_dump(exclude_none=True))
            for entry in self.network or ()
        )

    @property
    def noise_curves(self) -> list[str]:
        """The name or path of each curve that is read, once."""
        return list(dict.fromkeys(str(entry.noise_curve) for entry in self.interferometers)) or [self.noise_curve]

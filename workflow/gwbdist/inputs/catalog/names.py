"""What the names of events and of catalogues say."""

import re
from enum import Enum

#: Events that GWOSC lists both by date alone and with their UTC time.
_FULL_NAMES = {
    name[:8]: name
    for name in (
        "GW150914_095045",
        "GW151012_095443",
        "GW151226_033853",
        "GW170104_101158",
        "GW170608_020116",
        "GW170729_185629",
        "GW170809_082821",
        "GW170814_103043",
        "GW170817_124104",
        "GW170818_022509",
        "GW170823_131358",
        "GW190412_053044",
        "GW190425_081805",
        "GW190521_030229",
        "GW190814_211039",
        "GW200105_162426",
        "GW200115_042309",
        "GW230529_181500",
    )
}


class Standing(Enum):
    """What a catalogue makes of its entries. The values are the reasons given for dropping them."""

    CONFIDENT = "confident"
    MARGINAL = "marginal candidate"
    OUTSIDE_GWTC = "LVK release outside GWTC"
    NOT_LVK = "non-LVK catalogue"


def split_version(name: str) -> tuple[str, int | None]:
    """`GW150914-v3` as (`GW150914`, 3)."""
    match = re.fullmatch(r"(.+)-v(\d{1,6})", name, re.IGNORECASE)
    return (match[1], int(match[2])) if match else (name, None)


def identity(name: str) -> str:
    """One spelling for all the names of an event."""
    name = name.upper()
    if re.fullmatch(r"\d{6}(_\d{6})?", name):
        name = "GW" + name
    return _FULL_NAMES.get(name, name)


def date(name: str) -> int | None:
    """The date in an event's name, as the number YYMMDD."""
    match = re.match(r"[A-Za-z]*(\d{6})(?!\d)", name)
    return int(match[1]) if match else None


def release(catalogue: str) -> tuple[int, int]:
    """`GWTC-2.1-confident` as (2, 1); (0, 0) for a catalogue that is no numbered GWTC release."""
    match = re.match(r"gwtc[-_ ]?(\d{1,6})(?:[.,](\d{1,6}))?", catalogue, re.IGNORECASE)
    return (int(match[1]), int(match[2] or 0)) if match else (0, 0)


def standing(catalogue: str) -> Standing:
    catalogue = catalogue.lower().rstrip(".")
    if re.fullmatch(r"gwtc([-_ ]?\d+([.,]\d+)?)?([-_ ]confident)?", catalogue):
        return Standing.CONFIDENT
    if "marginal" in catalogue or "auxiliary" in catalogue:
        return Standing.MARGINAL
    if re.match(r"gwtc|o\d|initial", catalogue):
        return Standing.OUTSIDE_GWTC
    return Standing.NOT_LVK

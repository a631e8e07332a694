"""Units as people write them in a column's name."""

import re
import unicodedata
import warnings

_SUN = re.compile(r"m[ _]*\{?\\?(sun|solar|sol|odot|☉|⊙|o\b)\}?|solar[ _-]*mass(es)?|solmass", re.IGNORECASE)
_WORDS = {
    **{unit.lower(): unit for unit in ("pc", "kpc", "Mpc", "Gpc", "yr", "kyr", "Myr", "Gyr", "kg")},
    **{unit.lower(): unit for unit in ("Hz", "kHz", "uHz", "nHz")},
    **{"years": "yr", "year": "yr", "yrs": "yr", "days": "d", "hertz": "Hz", "per": "/", "solar": "solMass"},
    **{"cgpc": "Gpc", "cmpc": "Mpc", "strain": "", "mergers": "", "events": ""},
}
_SUPERSCRIPTS = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_ROOT_HERTZ = re.compile(r"(?:sqrt|rt|root|√)[ _]*(?:\( *([a-z]?hz) *\)|([a-z]?hz))", re.IGNORECASE)


def without_markup(text: str) -> str:
    """`text` without LaTeX, superscripts and Greek letters, as in `h^2 Omega_gw`."""
    text = _SUPERSCRIPTS.sub(lambda power: f"^{power[0]}", text)
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("Ω", "Omega").replace("μ", "u")
    text = re.sub(r"\$|\\(?:mathrm|textrm|text|rm|left|right)\b ?", "", text.replace("**", "^"))
    return " ".join(re.sub(r"\\[,;! ]|~", " ", text).translate(dict.fromkeys(map(ord, "{}\\"))).split())


def _for_astropy(unit: str) -> str:
    text = _SUN.sub(" solMass", without_markup(unit)).replace("mhz", "mHz")
    text = _ROOT_HERTZ.sub(lambda root: f" {root[1] or root[2]}(1/2)", re.sub(r"(?i)strain\^2", "", text))
    text = re.sub(
        r"(?:\^|(?<=z))(-?\d/\d|-?\d?\.\d+)", r"(\1)", re.sub(r"10\^\(?([-+]?\d+)\)?", r"1e\1", text.replace("_", " "))
    )
    text = re.sub(r"[A-Za-z]+", lambda word: _WORDS.get(word[0].lower(), word[0]), text.replace("·", " "))
    above, *below = re.split(r"/(?![^()]*\))", " ".join(text.split()))
    if not below:
        return above
    # Each slash divides, as in 1/Gpc3/yr.
    return f"{above.strip() or 1} / " + (below[0].strip() if len(below) == 1 else f"({' '.join(below)})")


def unit_factor(unit: str, wanted: str) -> float | None:
    """The size of `unit` in `wanted`, an astropy unit. None if it is unknown, logarithmic, or of another kind."""
    if (text := _for_astropy(unit[:100])) == wanted:
        return 1.0
    from astropy import units

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about deprecated units
            parsed = units.Unit(text)
            factor = float(parsed.to(wanted)) if isinstance(parsed, units.UnitBase) else 0.0
    except (ValueError, TypeError, ArithmeticError):
        return None
    return factor if 0 < factor < float("inf") else None

"""The audit's plain words as HTML, with their symbols in MathML. Whatever is not a known symbol stays text."""

import re
from functools import cache

from latex2mathml.converter import convert
from markupsafe import Markup, escape

_GREEK = "αζθκλμρστφΣΩ"
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_POWER = r"(?:\^(?P<power>-?\d+(?:/\d+)?|\([^()]*\)|k)|(?P<raised>[⁻⁰¹²³⁴-⁹]+))"
_TOKEN = re.compile(
    r"`(?P<code>[^`]*)`"
    r"|(?<![\w.])(?P<mantissa>\d+(?:\.\d+)?)e(?P<exponent>[-+]?\d+)(?!\w)"
    r"|(?<![\w.'’])(?P<base>M☉|Hz|yr|Mpc|Gpc|(?<!/)s|ν|"
    rf"[{_GREEK}]|[PGTQFHNbfghkqxyzt]|[acVr](?=[0²]))"
    rf"(?P<sub>_(?:[a-z]+|E|Rayleigh)|0|(?<=[tz])\*)?{_POWER}?(?![\w'’])"
    rf"|(?<=[)\d]){_POWER.replace('P<', 'P<bare_')}"
)
_UNITS = ("Hz", "yr", "Mpc", "Gpc")
#: Where browsers space the converter's output otherwise than TeX would: slashes, bars, signs and the logarithm.
_SPACING = (
    (r'<mo( stretchy="false")?>(/|&#x0002F;|\||&#x0007C;)</mo>', r'<mo stretchy="false" lspace="0" rspace="0">\2</mo>'),
    (r"(<mo>&#x0*(?:3D|2248|2192);</mo>)<mo>(&#x0*(?:2212|2B);)", r'\1<mo form="prefix">\2'),
    (r"<mi>ln</mi>(?=<mi>|<msub>|<mo stretchy)", r'<mo lspace="0.1em" rspace="0.17em">ln</mo>'),
)


@cache
def formula(latex: str, large: bool = False) -> Markup:
    """MathML for our own LaTeX, which never holds a user's text."""
    mathml = convert(latex).replace(' xmlns="http://www.w3.org/1998/Math/MathML" display="inline"', "")
    mathml = re.sub(r"<mo>([(|)\[\]]|&#x0*(?:28|29|5B|5D|7C|27E8|27E9);)</mo>", r'<mo stretchy="false">\1</mo>', mathml)
    for pattern, mended in _SPACING:
        mathml = re.sub(pattern, mended, mathml)
    return Markup(mathml.replace("<math>", '<math displaystyle="true">') if large else mathml)


def _symbol(found: re.Match[str]) -> Markup:
    if found["code"] is not None:
        return Markup("<code>{}</code>").format(found["code"])
    if found["mantissa"]:
        factor = "" if found["mantissa"] == "1" else found["mantissa"] + r"{\times}"
        return formula(f"{factor}10^{{{int(found['exponent'])}}}")
    raised = (found["raised"] or found["bare_raised"] or "").translate(_RAISED)
    power = (found["power"] or found["bare_power"] or raised).strip("()").replace("−", "-")
    base, sub = found["base"] or "{}", (found["sub"] or "").removeprefix("_")
    if base in _UNITS and not power:
        return escape(found[0])
    latex = r"M_\odot" if base == "M☉" else rf"\text{{{base}}}" if base in _UNITS else base
    latex += rf"_\text{{{sub}}}" if len(sub) > 1 else f"_{sub}" if sub else ""
    return formula(latex + (f"^{{{power}}}" if power else ""))


def prose(text: str) -> Markup:
    """A sentence of the ledger. What stands between backticks is kept as it is."""
    parts, end = [], 0
    for found in _TOKEN.finditer(text):
        parts += [escape(re.sub(r"(?<![\w)])-(?=\d|$)", "−", text[end : found.start()])), _symbol(found)]
        end = found.end()
    return Markup().join([*parts, escape(re.sub(r"(?<![\w)])-(?=\d)", "−", text[end:]))])


def step(text: str) -> Markup:
    """A step of a derivation, with LaTeX between dollars."""
    return Markup().join(formula(part) if k % 2 else escape(part) for k, part in enumerate(text.split("$")))

"""Detector noise curves: by name, from a file, or from arrays."""

import difflib
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gwbdist.arrays import to_si
from gwbdist.errors import InputError
from gwbdist.inputs.containers import Content
from gwbdist.inputs.labels import Label, Measure
from gwbdist.inputs.layout import column_key
from gwbdist.inputs.manifest import CURVE_NAMES, bundled_curve, curve_name
from gwbdist.inputs.reading import Reading
from gwbdist.inputs.sheet import Columns
from gwbdist.inputs.spectra import Spectrum, read_spectrum, tidied

Kind = Literal["asd", "psd", "characteristic_strain"]

#: The strain ASD, in Hz^-1/2, of any detector built or proposed lies well inside this range. Its square does not.
ASD_RANGE = (1e-27, 1e-15)
#: A curve that starts below this frequency, in Hz, is a space detector's. Its ASD may reach `_SPACE_ASD`.
_SPACE_FREQUENCY, _SPACE_ASD = 0.1, 3e-14
_NAMES = {"asd": "ASD", "psd": "PSD", "characteristic_strain": "characteristic strain"}
_UNITS = {"asd": "Hz^-1/2", "psd": "1/Hz", "characteristic_strain": "strain"}
_DESCRIPTIONS = {
    "asd": "an ASD (Hz^-1/2)",
    "psd": "a PSD (1/Hz)",
    "characteristic_strain": "a characteristic strain, sqrt(f S_n)",
}
STRAIN_WORDS = re.compile(
    r"(?<![a-z])(char(act(eristic)?)?[-_. ]*(noise[-_ ]*)?(strain|amplitude|noise)|h_?\{?(c|n|char)(?![a-z])"
    r"|sqrt[ ({_]*f(req)?[ *_]*(s|psd))",
    re.IGNORECASE,
)
_ASD_WORDS = re.compile(r"(?<![a-z])asd|amplitude[-_ ]spectral|(sqrt|rt|root|√)[ ({]*hz|hz\W*-\W*(1/2|0?\.5)", re.I)
_TWO_SIDED = re.compile(r"(two|2|double)[-_ ]?sided", re.IGNORECASE)
_NO_STRAIN = re.compile(r"omega|displacement|acceleration|residual|energy[-_ ]density", re.IGNORECASE)
#: The values' magnitude tells a root from a square, whatever the header says, and even if it inverts the unit.
_NOISE = Measure(
    ("Hz(-1/2)", "1 / Hz", "", "Hz(1/2)"),
    known=r"sqrt|√|squared?|\^\(?(2|1/2|0?\.5)\)?|(?<=f) ?\*|\*(?= ?(sqrt\()?f)",
    about="noise|asd|psd|strain|sensitivity|second column",
    free_text=True,
)
#: Lets a grid's end point miss the curve's by rounding alone.
_EDGE_TOLERANCE = 1e-12


@dataclass(frozen=True, eq=False)
class NoiseCurve:
    """A detector's one-sided strain noise spectrum. Make one with `from_arrays`.

    Attributes
    ----------
    name : str
        What messages and labels call it.
    frequency : numpy.ndarray
        Rising frequencies in Hz.
    asd : numpy.ndarray
        The amplitude spectral density at each, in Hz^-1/2.
    note : str
        A sentence that says how the values were read.
    reading : Reading
        The full record of that.

    Examples
    --------
    >>> curve = NoiseCurve.from_arrays([10, 1000], [1e-22, 1e-24])
    >>> print(f"{curve.psd(100.0):.1e}")
    1.0e-46
    """

    name: str
    frequency: NDArray[np.float64]
    asd: NDArray[np.float64]
    note: str
    reading: Reading | None = None

    @classmethod
    def from_arrays(
        cls, frequency: ArrayLike, values: ArrayLike, kind: Kind | None = None, name: str = "custom"
    ) -> "NoiseCurve":
        """Make a curve from arrays, which are checked as a file's columns are.

        Parameters
        ----------
        frequency
            In Hz, or as a Quantity.
        values
            An ASD in Hz^-1/2, a PSD in 1/Hz or a characteristic strain, or a Quantity of one of these.
        kind
            "asd", "psd" or "characteristic_strain". Without it, the values' magnitude tells an ASD from a PSD.
        name
            What messages and labels call the curve.

        Returns
        -------
        NoiseCurve
        """
        _check_kind(kind, name)
        try:
            f = np.array(to_si(frequency, "Hz", "frequency"), dtype=float)
            noise = np.array(getattr(values, "value", values), dtype=float)
        except (TypeError, ValueError) as error:
            raise InputError(f"{name}: expected arrays of frequencies and of noise ({error})") from None
        if f.ndim != 1 or f.shape != noise.shape:
            raise InputError(f"{name}: expected two lists of one length, not the shapes {f.shape} and {noise.shape}")
        used = {"frequency": "frequency", "noise": "values"}
        reading = Reading(name, container="arrays", rows=f.size, used=used, units={"frequency": "Hz"})
        noise = Label.parse("values", str(getattr(values, "unit", None) or "")).conversion(_NOISE, reading)(noise)
        table = Columns(name, {"frequency": f, "values": noise}, np.arange(f.size), reading, "index")
        return _curve(Spectrum(tidied(table, "noise"), 2, "", "", ""), name, kind)

    def require_band(self, low: float, high: float) -> None:
        """Refuse a band that the curve does not cover, with an InputError.

        Parameters
        ----------
        low, high
            The ends of the band in Hz.
        """
        first, last = self.frequency[0], self.frequency[-1]
        if not (low >= first * (1 - _EDGE_TOLERANCE) and high <= last * (1 + _EDGE_TOLERANCE)):
            needed = f"{low:g} Hz" if low == high else f"{low:g} to {high:g} Hz"
            raise InputError(
                f"The noise curve {self.name} covers {first:g} to {last:g} Hz, but is needed at {needed}. "
                "It is never extrapolated: use a wider curve, or a `detector.band` and frequencies within it."
            )

    def psd(self, f: ArrayLike) -> NDArray[np.float64]:
        """The power spectral density, interpolated linearly in log S_n against log f.

        Parameters
        ----------
        f
            Frequencies within the curve, in Hz or as a Quantity.

        Returns
        -------
        numpy.ndarray
            S_n(f) in 1/Hz.
        """
        f = to_si(f, "Hz", "frequency")
        if f.size:
            self.require_band(f.min(), f.max())
        return np.exp(2 * np.interp(np.log(f), np.log(self.frequency), np.log(self.asd)))


def read_noise_curve(
    name_or_path: str | Path, *, column: int | str | None = None, kind: Kind | None = None, table: str | None = None
) -> NoiseCurve:
    """A bundled curve by name, or the curve in a file, a DataFrame or an astropy Table.

    `column` is a title, or counts the file's columns from 1; it is needed if several could be the noise. Whether the
    values are an ASD or a PSD is judged by their magnitude, and a `kind` that disagrees is refused. A characteristic
    strain is told by the header, or by `kind`. `table` chooses among several tables.
    """
    if not isinstance(name_or_path, str | Path):
        _check_kind(kind, "detector.kind")
        return _curve(_read(name_or_path, column=column, table=table), "custom", kind)
    name = str(name_or_path)
    _check_kind(kind, name)
    if isinstance(name_or_path, str) and (bundled := bundled_curve(name)):
        name = curve_name(name) or name
        return _curve(_read(Content(bundled.read_bytes(), name), column=column, table=table), name, kind, True)
    path = Path(name_or_path).expanduser()
    if isinstance(name_or_path, str) and not re.search(r"[./\\]", name) and not os.path.isfile(path):
        close = difflib.get_close_matches(name, CURVE_NAMES, n=1)
        hint = f" Did you mean {close[0]}?" if close else ""
        raise InputError(f"{name}: is not a file. Nor is it a bundled noise curve ({', '.join(CURVE_NAMES)}).{hint}")
    return _curve(_read(path, column=column, table=table), name, kind)


def parse_noise_curve(
    data: bytes, source: str, *, column: int | str | None = None, kind: Kind | None = None
) -> NoiseCurve:
    """As `read_noise_curve`, for the content of a file that messages call `source`."""
    _check_kind(kind, source)
    return _curve(_read(Content(data, source), column=column), source, kind)


def _read(source: Any, **choices: Any) -> Spectrum:
    spectrum = read_spectrum(source, measure=_NOISE, **choices)
    if _NO_STRAIN.search(" ".join((spectrum.label.name, *spectrum.label.notes))):
        raise InputError(
            f"{spectrum.reading.source}: the column {spectrum.title!r} is not a strain noise; choose another with "
            "`detector.column`, or convert it to an ASD"
        )
    return spectrum


def _sides(spectrum: Spectrum) -> int:
    """The one-sided PSD over the file's."""
    if _TWO_SIDED.search(_label(spectrum)):
        spectrum.reading.assumptions.append("The spectrum is two-sided, so its power is doubled.")
        return 2
    if mention := _TWO_SIDED.search(spectrum.remarks):
        spectrum.reading.warnings.append(
            f"The text above the numbers says {mention[0]!r}, but the noise is taken to be one-sided. If it is not, "
            "write `two-sided` in the column's name."
        )
    return 1


def _check_kind(kind: str | None, source: str) -> None:
    if kind is not None and str(kind).lower() not in _NAMES:
        raise InputError(f"{source}: `detector.kind` is 'asd', 'psd' or 'characteristic_strain', not {kind!r}")


def _curve(spectrum: Spectrum, name: str, declared: str | None, bundled: bool = False) -> NoiseCurve:
    declared, reading = declared and declared.lower(), spectrum.reading
    kind = _by_magnitude(spectrum)
    reason = f"its median, {np.median(spectrum.values):.3g}, is that of {_DESCRIPTIONS[kind]}"
    if declared and (declared == "psd") != (kind == "psd"):
        raise InputError(
            f"{reading.source}: column {spectrum.column} is declared to be {_DESCRIPTIONS[declared]}, but {reason}. "
            f"Set `detector.kind` to '{kind}', or leave it out."
        )
    if kind == "asd" and (evidence := _why_strain(spectrum, declared)):
        kind, reason = "characteristic_strain", evidence
    elif (
        kind == "psd"
        and not declared
        and re.match(r"h_?[cn]\W*2|f\W*(s_?[nh]|psd)", spectrum.label.name, re.IGNORECASE)
    ):
        raise InputError(
            f"{reading.source}: {spectrum.title!r} looks like the square of a characteristic strain; take its root, "
            "or set `detector.kind` to 'psd' if it is one"
        )
    note = f"Column {spectrum.column} was read as the {_NAMES[kind]}, because {reason}."
    frequency, values = spectrum.frequency, spectrum.values
    reading.content = "noise curve"
    stated = reading.units.get("noise", "")
    reading.units["noise"] = stated if re.search(r"^l[no]|\d(e|0\^)", stated) else _UNITS[kind]
    reading.assumptions += [note, f"The curve holds from {frequency[0]:g} to {frequency[-1]:g} Hz."]
    if kind == "asd" and not declared and not bundled and not _ASD_WORDS.search(_label(spectrum) + spectrum.remarks):
        doubt = "Nothing says that it is not a characteristic strain, which looks alike; `detector.kind` settles it."
        # Space detectors' curves are published as often in the one form as in the other.
        (reading.warnings if frequency[0] < _SPACE_FREQUENCY else reading.assumptions).append(
            f"The noise is taken to be an ASD. {doubt}"
        )
    asd = {"asd": values, "psd": np.sqrt(values), "characteristic_strain": values / np.sqrt(frequency)}[kind]
    asd = asd * _sides(spectrum) ** 0.5
    reading.report()
    return NoiseCurve(name, frequency, asd, note, reading)


def _label(spectrum: Spectrum) -> str:
    return f"{spectrum.label.name} {spectrum.title} {spectrum.unit} {spectrum.label.description} "


def _why_strain(spectrum: Spectrum, declared: str | None) -> str:
    """Why values of an ASD's magnitude are a characteristic strain instead; empty if they are not."""
    doubts, label = spectrum.reading.warnings, _label(spectrum)
    titled = bool(STRAIN_WORDS.search(label)) and not _ASD_WORDS.search(label)
    if declared:
        if titled and declared == "asd":
            doubts.append(
                f"{spectrum.title!r} names a characteristic strain, but `detector.kind` says that it is an ASD."
            )
        return "`detector.kind` says so" if declared != "asd" else ""
    if titled:
        if column_key(spectrum.title) == "hn":
            doubts.append(f"{spectrum.title!r} is taken for sqrt(f S_n), as is usual; `detector.kind` settles it.")
        return f"its title is {spectrum.title!r}"
    if _ASD_WORDS.search(label) or not (mention := STRAIN_WORDS.search(spectrum.remarks)):
        return ""
    both = bool(_ASD_WORDS.search(spectrum.remarks)) or len(spectrum.reading.ignored) > 0
    doubts.append(
        f"The text above the numbers says {mention[0]!r}, but not of which column; the noise is taken to be "
        f"{_DESCRIPTIONS['asd' if both else 'characteristic_strain']}. `detector.kind` settles it."
    )
    return "" if both else f"the text above it says {mention[0]!r}"


def _by_magnitude(spectrum: Spectrum) -> str:
    """'psd', or else 'asd', which a characteristic strain resembles."""
    table, values, median = spectrum.table, spectrum.values, np.median(spectrum.values)
    floor, ceiling = ASD_RANGE[0], _SPACE_ASD if spectrum.frequency[0] < _SPACE_FREQUENCY else ASD_RANGE[1]
    ranges = {"asd": (floor, ceiling), "psd": (floor**2, ceiling**2)}
    for kind, (low, high) in ranges.items():
        if low <= median <= high:
            # Only the floor binds every row: the seismic wall can rise to any height.
            if values.min() < low:
                cause = f"{values.min():g} is too small for {_DESCRIPTIONS[kind]}, as the rest is"
                raise table.error(int(values.argmin()), cause)
            before, last = np.argsort(table.lines)[-2:]
            if values[last] > high >= values[before] and values[last] > 1e3 * values[before]:
                raise table.error(last, f"{values[last]:g} is far above the rest; is the file cut off?")
            return kind
    known = " nor ".join(f"{_DESCRIPTIONS[kind]}, {low:g} to {high:g}," for kind, (low, high) in ranges.items())
    raise InputError(
        f"{table.source}: values near {median:.3g} are neither {known} of strain; check `detector.column` and the units"
    )

"""Array types, and the conversion of arguments to SI."""

from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gwbdist.errors import InputError
from gwbdist.units import in_hertz

if TYPE_CHECKING:
    from astropy.units import Quantity

#: One physical value: a plain number in SI, an astropy quantity, or text with its unit, such as "25 Hz" or "1 yr".
Scalar: TypeAlias = "float | str | Quantity"
#: Floats, unless a docstring says otherwise. NumPy's stubs lose the exact type in most arithmetic.
Array = NDArray[Any]
#: Named columns of equal length.
Table = dict[str, Any]
STRAIN_UNIT = "Hz(-1/2)"


def to_si(value: Any, unit: str, name: str) -> Array:
    """Return `value` as floats in `unit`. Plain numbers are taken to be in it; astropy quantities are converted.

    A frequency may also be text with its unit, such as "25 Hz".
    """
    if unit == "Hz" and isinstance(value, str):
        return np.asarray(in_hertz(value, name))
    if unit == "Hz" and isinstance(value, list | tuple) and any(isinstance(item, str) for item in value):
        return np.array([to_si(item, unit, name) for item in value])
    try:
        plain = value.to_value(unit) if hasattr(value, "to_value") else value
        if np.iscomplexobj(plain):
            raise TypeError("it is complex")
        return np.asarray(plain, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name}: expected a number or a quantity in {unit or 'no unit'} ({error})") from None


def modulus(value: Any) -> Any:
    """The modulus of complex numbers or quantities. Anything else is returned as it is, with its sign."""
    try:
        return np.abs(value) if np.iscomplexobj(value) else value
    except ValueError:  # no array at all, which `to_si` reports
        return value


def positive(value: Any, unit: str, name: str) -> Array:
    """As `to_si`, and refuse anything that is not finite and above zero."""
    converted = to_si(value, unit, name)
    bad = ~(np.isfinite(converted) & (converted > 0))
    if bad.any():
        raise InputError(f"{name} must be finite and above zero, not {converted[bad].flat[0]:g}")
    return converted


def positive_scalar(value: Any, unit: str, name: str) -> float:
    """As `positive`, for a single number."""
    converted = positive(value, unit, name)
    if converted.size != 1:
        raise InputError(f"{name} must be one number, not {converted.size}")
    return converted.item()


def truth(value: Any, name: str) -> bool:
    """A truth value, or 0 or 1. Anything else is more likely an argument in the wrong place."""
    if value is None or isinstance(value, bool | np.bool_) or (isinstance(value, int | np.integer) and value in (0, 1)):
        return bool(value)
    raise InputError(f"{name} must be True or False, not {value!r}")

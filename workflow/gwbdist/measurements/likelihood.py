"""The likelihood of a measured spectrum as a plain function of some of a scenario's keys, for any sampler."""

import re
import warnings
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import to_si
from gwbdist.background import Background
from gwbdist.errors import InputError, ValidityWarning

#: How the config refuses a value of a key that holds one number.
_NOT_IN_RANGE = "must be a number from"


def _checked_keys(background: Background, keys: Sequence[str] | str) -> tuple[str, ...]:
    """Every key that holds one number refuses NaN by naming its range. Any other complaint is about the key itself."""
    names = (keys,) if isinstance(keys, str) else tuple(keys)
    if not names or len(set(names)) < len(names) or not all(isinstance(name, str) for name in names):
        raise InputError(f"keys: expected one or more different dotted keys, such as 'population.rate', not {keys!r}")
    try:
        background.updated(dict.fromkeys(names, float("nan")))
    except InputError as error:
        if faults := [line for line in str(error).splitlines() if _NOT_IN_RANGE not in line]:
            raise InputError("\n".join(["only keys that hold one number can be varied", *faults])) from None
    return names


class Likelihood:
    """ln L as a function of the values of some keys. It can be pickled, and so sent to other processes.

    `FreeSpectrum.likelihood` and `CrossSpectrum.likelihood` make one. A sampler visits thousands of models, so each
    kind of warning is given only once in a process.

    Parameters
    ----------
    log_likelihood
        Gives ln L for a background.
    background
        Supplies every key that is not varied.
    keys
        The dotted scenario keys to vary, such as ``"population.rate"``. Each must hold one number.
    """

    def __init__(
        self, log_likelihood: Callable[[Background], float], background: Background, keys: Sequence[str] | str
    ) -> None:
        self.log_likelihood, self.background = log_likelihood, background
        self.keys = _checked_keys(background, keys)
        self._said: set[str] = set()

    def __repr__(self) -> str:
        return f"{type(self).__name__}(keys={list(self.keys)}, background={self.background!r})"

    def background_at(self, values: ArrayLike) -> Background:
        """The background with the keys set to some values.

        Parameters
        ----------
        values
            One number for each key, in the key's own unit.

        Returns
        -------
        Background
            An `InputError` is raised instead where the scenario does not allow the values.
        """
        return self.background.updated(self._by_key(values))

    def _by_key(self, values: ArrayLike) -> dict[str, float]:
        numbers = np.atleast_1d(to_si(values, "", "values"))
        if numbers.shape != (len(self.keys),):
            raise InputError(f"values: expected one number for each of {', '.join(self.keys)}, not {values!r}")
        return dict(zip(self.keys, numbers.tolist(), strict=True))

    def _warn_once(self, changes: dict[str, float], message: str, category: type[Warning]) -> None:
        if (kind := re.sub(r"[-+.e]*\d[-+.e\d]*", "", message)) not in self._said:
            self._said.add(kind)
            at = ", ".join(f"{key} = {number:.3g}" for key, number in changes.items())
            warnings.warn(f"at {at}: {message}. This process will not repeat that", category, stacklevel=3)

    def __call__(self, values: ArrayLike) -> float:
        """ln L at one point.

        Parameters
        ----------
        values
            One number for each key, in the key's own unit.

        Returns
        -------
        float
            ln L. It is −inf where the scenario does not allow the values, as for a negative rate, so that a sampler
            steps back. The first time, a warning gives the reason.
        """
        changes = self._by_key(values)
        try:
            background = self.background.updated(changes)
        except InputError as error:
            self._warn_once(changes, f"ln L is -inf, because {'; '.join(str(error).splitlines())}", ValidityWarning)
            return -np.inf
        with warnings.catch_warnings(record=True) as caught:
            value = float(self.log_likelihood(background))
        for warning in caught:
            advice = "That matters only if it also holds where the posterior lies"
            self._warn_once(changes, f"{warning.message}. {advice}", warning.category)
        return value

"""The distribution of the spectrum that one realisation of a background holds, in many frequency bins at once."""

import warnings
from copy import copy
from typing import TYPE_CHECKING, Any, Literal, Self, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from gwbdist.arrays import Array, positive, positive_scalar, to_si
from gwbdist.constants import MPC
from gwbdist.errors import AccuracyWarning, InputError
from gwbdist.statistics.power import PowerDistribution
from gwbdist.statistics.power_bins import BinSources, GivenSources, OneByOne
from gwbdist.statistics.power_euler import EulerInversion

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Quantity = Literal["omega", "strain", "rho"]
Convention = Literal["centre", "summed"]
_NAMES = {"omega": "Omega_gw", "strain": "h_c", "rho": "rho [s]"}
_CONVENTIONS = {"centre": "converted at each bin's centre", "summed": "summed over each source's own timing power"}
#: Quantiles that lie further out than this come from the exact inversion.
_TAIL = 1e-8
#: The quick inversion warns where its cdf may be off by more than this.
_TOLERANCE = 1e-3


def characteristic_strain(omega: Array, frequency: Array, hubble_constant: float) -> Array:
    """h_c, from h_c² = 3 H0² Ω_gw/(2π² f²), with f in Hz and H0 in 1/s."""
    return np.sqrt(1.5 * omega) * hubble_constant / (np.pi * frequency)


class SpectrumDistribution:
    """The Ω_gw that one observation holds in each of many frequency bins, or the same as h_c or as ρ.

    `Background.omega_distribution` makes one from a list of frequencies. Its methods are those of `scipy.stats`, and
    each returns a row for each bin. An argument may be one number, a list that serves every bin, or a table with a
    row for each bin.

    All bins are inverted together, in milliseconds. That gives probabilities to an absolute accuracy, so those below
    about 1e-9 should be taken from `exact`.

    Attributes
    ----------
    frequencies : numpy.ndarray
        The centres of the bins, in Hz.
    duration : float
        The length T of the observation, in s. Each bin is 1/T wide.
    quantity : {"omega", "strain", "rho"}
        Whether the variable is Ω_gw, the characteristic strain h_c, or the timing residual ρ in s.
    convention : {"centre", "summed"} or None
        How ρ is defined; see `rho`.

    Examples
    --------
    >>> from gwbdist import Background
    >>> from gwbdist.constants import YEAR
    >>> bins = Background.from_scenario("pta").omega_distribution([0.5 / YEAR, 1 / YEAR], "15 yr")
    >>> (bins.strain().median() / 1e-15).round(1)
    array([3.6, 2.2])
    """

    def __init__(self, sources: BinSources, frequencies: Array, duration: float, hubble_constant: float) -> None:
        self.frequencies, self.duration = frequencies, duration
        self.quantity: Quantity = "omega"
        self.convention: Convention | None = None
        self._sources, self._hubble_constant = sources, hubble_constant
        self._is_exact = self._is_loudest = False
        #: Shared with every other view of the same bins.
        self._inversions: dict[tuple[float, bool, bool], EulerInversion | OneByOne] = {}

    @classmethod
    def from_sources(
        cls,
        strain_squared: ArrayLike,
        number: ArrayLike,
        frequencies: ArrayLike,
        duration: ArrayLike,
        hubble_constant: float = 67.66,
    ) -> Self:
        """The distribution of h_c for another code's grid of sources, such as holodeck's.

        Parameters
        ----------
        strain_squared : array_like
            What one source in each cell adds to its bin's h_c², which is h_s² f T for a strain h_s that is averaged
            over the sky and the polarisation. The last axis goes over the bins, and the others may have any shape.
        number : array_like
            The mean number of sources in each cell. The two arrays must broadcast to one shape.
        frequencies : array_like
            The centres of the bins, in Hz.
        duration : float or Quantity
            The length T of the observation, in s.
        hubble_constant : float, optional
            H0 in km/s/Mpc. Only `omega` depends on it.

        Returns
        -------
        SpectrumDistribution
            That of h_c.
        """
        f, time = positive(frequencies, "Hz", "frequencies"), positive_scalar(duration, "s", "duration")
        if f.ndim != 1 or not f.size:
            raise InputError(f"frequencies must be a list with one value for each bin, not of shape {f.shape}")
        hubble = positive_scalar(hubble_constant, "km / (s Mpc)", "hubble_constant") * 1e3 / MPC
        sources = GivenSources(strain_squared, number, characteristic_strain(np.ones(f.size), f, hubble) ** -2)
        return cls(sources, f, time, hubble).strain()

    def _with(self, **changes: Any) -> Self:
        view = copy(self)
        vars(view).update(changes)
        return view

    def omega(self) -> Self:
        """The same bins, as a distribution of Ω_gw.

        Returns
        -------
        SpectrumDistribution
        """
        return self._with(quantity="omega", convention=None)

    def strain(self) -> Self:
        """The same bins, as a distribution of the characteristic strain, h_c = √(3 H0² Ω_gw/(2π² f²)).

        Returns
        -------
        SpectrumDistribution
        """
        return self._with(quantity="strain", convention=None)

    def rho(self, convention: Convention = "centre") -> Self:
        """The same bins, as a distribution of the timing residual ρ in s, with ρ² = h_c²/(12π² f³ T).

        Parameters
        ----------
        convention : {"centre", "summed"}, optional
            With "centre", the bin's Ω_gw is converted at its central frequency, as in ceffyl and holodeck. With
            "summed", each source is converted at its own frequency, which triples ρ² in the bin at f = 1/T.

        Returns
        -------
        SpectrumDistribution
        """
        if convention not in get_args(Convention):
            raise InputError(f"convention must be 'centre' or 'summed', not {convention!r}")
        return self._with(quantity="rho", convention=convention)

    def loudest(self) -> Self:
        """The same quantity for the loudest single source in each bin. It needs the counts of `exact`.

        Returns
        -------
        SpectrumDistribution
        """
        return self._with(_is_loudest=True, _is_exact=True)

    @property
    def exact(self) -> Self:
        """The same distribution from the inversion of `PowerDistribution`, which is slower but holds in far tails."""
        return self._with(_is_exact=True)

    @property
    def label(self) -> str:
        """The name of the variable, with the convention for ρ."""
        name = _NAMES[self.quantity] + " of the loudest source" * self._is_loudest
        return f"{name}, {_CONVENTIONS[self.convention]}" if self.convention else name

    def __repr__(self) -> str:
        f = self.frequencies
        bins = f"{f.size} bins from {f.min():.4g} to {f.max():.4g} Hz"
        return f"<{type(self).__name__} of {self.label}: {bins}, in {self.duration:.4g} s{', exact' * self._is_exact}>"

    def __len__(self) -> int:
        return self.frequencies.size

    def __getitem__(self, index: int) -> PowerDistribution:
        """The exact distribution of one bin's Ω_gw, whatever `quantity` is."""
        return self._sources.distribution(range(len(self))[index], 0.0)

    @property
    def _inversion(self) -> EulerInversion | OneByOne:
        tilt = -5.0 if self.convention == "summed" else 0.0
        if (key := (tilt, self._is_exact, self._is_loudest)) not in self._inversions:
            self._inversions[key] = self._one_by_one(tilt) if self._is_exact else self._all_at_once(tilt)
        return self._inversions[key]

    def _one_by_one(self, tilt: float) -> OneByOne:
        bins = [self._sources.distribution(k, tilt) for k in range(len(self))]
        return OneByOne([one.loudest() for one in bins] if self._is_loudest else bins)

    def _all_at_once(self, tilt: float) -> EulerInversion:
        inversion = EulerInversion(self._sources.lattice(tilt))
        if (error := inversion.error).max() > _TOLERANCE:
            warnings.warn(
                f"the cdf at {self.frequencies[error.argmax()]:.4g} Hz may be off by {error.max():.1e} or more, "
                "because a few sources of nearly one power put steps into it; `exact` resolves them better",
                AccuracyWarning,
                stacklevel=4,
            )
        return inversion

    @property
    def _unit(self) -> Array:
        """The variable for an Ω_gw of 1, as a column."""
        f = self.frequencies[:, None]
        if self.quantity == "omega":
            return np.ones(f.shape)
        strain = characteristic_strain(np.ones(f.shape), f, self._hubble_constant)
        return strain if self.quantity == "strain" else strain / np.sqrt(12 * np.pi**2 * f**3 * self.duration)

    def _rows(self, values: ArrayLike, unit: str, name: str) -> tuple[Array, tuple[int, ...]]:
        """An argument with a row for each bin, and the shape of the result."""
        x = to_si(values, unit, name)
        if x.ndim > 1 and len(x) not in (1, len(self)):
            raise InputError(
                f"{name} must be a number, a list, or have a row for each of {len(self)} bins, not {len(x)}"
            )
        shape = (len(self), *x.shape[x.ndim > 1 :])
        return np.broadcast_to(x, shape).reshape(len(self), -1), shape

    def _power(self, x: ArrayLike) -> tuple[Array, tuple[int, ...]]:
        rows, shape = self._rows(x, "s" if self.quantity == "rho" else "", self.quantity)
        rows = rows / self._unit
        return rows if self.quantity == "omega" else rows * np.abs(rows), shape

    def _variable(self, power: Array) -> Array:
        return self._unit * (power if self.quantity == "omega" else np.sqrt(power))

    def cdf(self, x: ArrayLike) -> Array:
        """The probability of a value up to `x` in each bin, including that of an empty bin.

        Parameters
        ----------
        x : array_like or Quantity
            Values of the variable (ρ in s): one, a list that serves every bin, or a row for each bin.

        Returns
        -------
        numpy.ndarray
            With a row for each bin.
        """
        power, shape = self._power(x)
        return self._inversion.cdf(power).reshape(shape)

    def sf(self, x: ArrayLike) -> Array:
        """The probability of a value above `x` in each bin.

        Parameters
        ----------
        x : array_like or Quantity
            Values of the variable (ρ in s): one, a list that serves every bin, or a row for each bin.

        Returns
        -------
        numpy.ndarray
            With a row for each bin.
        """
        power, shape = self._power(x)
        return self._inversion.sf(power).reshape(shape)

    def pdf(self, x: ArrayLike) -> Array:
        """The probability density at `x` in each bin, per unit of the variable.

        Parameters
        ----------
        x : array_like or Quantity
            Values of the variable (ρ in s): one, a list that serves every bin, or a row for each bin.

        Returns
        -------
        numpy.ndarray
            With a row for each bin; for ρ it is in 1/s.
        """
        power, shape = self._power(x)
        slope = 1.0 if self.quantity == "omega" else 2 * np.sqrt(np.clip(power, 0, 1e300)) / self._unit
        return (self._inversion.pdf(power) * slope).reshape(shape)

    def _quantile(self, method: Literal["ppf", "isf"], q: ArrayLike) -> Array:
        rows, shape = self._rows(q, "", "q")
        power = getattr(self._inversion, method)(rows)
        if not self._is_exact and (far := (rows > 0) & (rows < 1) & (np.minimum(rows, 1 - rows) < _TAIL)).any():
            power[far] = getattr(self.exact._inversion, method)(np.where(far, rows, np.nan))[far]
        return self._variable(power).reshape(shape)

    def ppf(self, q: ArrayLike) -> Array:
        """The value below which lies the probability `q`, in each bin. Beyond 1e-8, `exact` supplies it.

        Parameters
        ----------
        q : array_like
            Probabilities: one, a list that serves every bin, or a row for each bin.

        Returns
        -------
        numpy.ndarray
            With a row for each bin; ρ is in s.
        """
        return self._quantile("ppf", q)

    def isf(self, q: ArrayLike) -> Array:
        """The value that is exceeded with the probability `q`, in each bin. Beyond 1e-8, `exact` supplies it.

        Parameters
        ----------
        q : array_like
            Probabilities: one, a list that serves every bin, or a row for each bin.

        Returns
        -------
        numpy.ndarray
            With a row for each bin; ρ is in s.
        """
        return self._quantile("isf", q)

    def median(self) -> Array:
        """The 50% quantile of each bin.

        Returns
        -------
        numpy.ndarray
            One value for each bin; ρ is in s.
        """
        return self.ppf(0.5)

    def interval(self, confidence: ArrayLike) -> tuple[Array, Array]:
        """The lower and the upper end of the central range that holds this probability, in each bin.

        Parameters
        ----------
        confidence : array_like
            The probability in the range, such as 0.9.

        Returns
        -------
        low, high : numpy.ndarray
            Each with a row for each bin; ρ is in s.
        """
        share = to_si(confidence, "", "confidence")
        if not np.all((share >= 0) & (share <= 1)):
            raise InputError(f"confidence must be from 0 to 1, not {share}")
        return self.ppf((1 - share) / 2), self.isf((1 - share) / 2)

    def of_mean_power(self) -> Array:
        """The variable for the mean spectrum: the mean of Ω_gw, or the root mean square of h_c or ρ.

        Returns
        -------
        numpy.ndarray
            One value for each bin; ρ is in s.
        """
        return self._variable(self._inversion.mean()[:, None])[:, 0]

    def mean(self) -> Array:
        """The mean in each bin. For h_c and ρ it lies below `of_mean_power`.

        Returns
        -------
        numpy.ndarray
            One value for each bin; ρ is in s.
        """
        if self.quantity == "omega":
            return self.of_mean_power()
        score = np.arange(-6, 6.1, 0.25)
        weight, filled = np.exp(-(score**2) / 2), self.sf(0.0)
        return filled * (self._variable(self._inversion.isf(filled[:, None] * ndtr(score))) @ weight) / weight.sum()

    def rvs(
        self, size: int | tuple[int, ...] | None = None, random_state: int | np.random.Generator | None = None
    ) -> Array:
        """Draw spectra. The bins are drawn independently, although a source that drifts adds to several.

        Parameters
        ----------
        size : int or tuple of int, optional
            How many values to draw for each bin. The default is one.
        random_state : int or numpy.random.Generator, optional
            A seed, or a generator.

        Returns
        -------
        numpy.ndarray
            Of shape ``(bins, *size)``.
        """
        shape = (len(self), *np.atleast_1d(() if size is None else size))
        q = np.random.default_rng(random_state).random(shape).reshape(len(self), -1)
        return self._variable(self._inversion.ppf(q)).reshape(shape)

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draw the median against frequency, with the central 68% and 95% ranges.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. The default is pyplot's current Axes.
        **style
            Passed to `Axes.plot` for the median. The ranges take its colour.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from gwbdist.plots.realisations import draw_realisations

        ranges = [self.interval(share) for share in (0.95, 0.68)]
        names = self.quantity, self.convention, self._is_loudest
        return draw_realisations(ax, self.frequencies, self.median(), ranges, *names, **style)

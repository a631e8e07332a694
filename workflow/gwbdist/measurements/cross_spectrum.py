"""What a cross-correlation search has measured: an estimate of Ω_gw and its error at each frequency."""

from collections.abc import Iterable, Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, positive, positive_scalar, to_si
from gwbdist.background import Background
from gwbdist.config.fields import Within
from gwbdist.constants import YEAR
from gwbdist.counts.validity import checked_duration
from gwbdist.detectors.optimal_filter import REFERENCE_FREQUENCY
from gwbdist.detectors.sensitivity import power_law_integrated
from gwbdist.errors import InputError
from gwbdist.inputs.atomic import write_text
from gwbdist.inputs.sheet import Columns
from gwbdist.measurements import cross_spectrum_model as model
from gwbdist.measurements.cross_spectrum_file import as_text, checked, read_rows
from gwbdist.measurements.cross_spectrum_limits import Prior, UpperLimit, upper_limit
from gwbdist.measurements.likelihood import Likelihood
from gwbdist.populations.arguments import checked_number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

#: The H0 in km/s/Mpc of the LVK's spectra through O3.
LVK_HUBBLE_CONSTANT = 67.9
_HUBBLE_CONSTANTS, _INDICES = Within(10, 200, "km/(s Mpc)"), Within(-20, 20)
#: Files print their frequencies with seven digits or more.
_SAME_FREQUENCY = 1e-6
#: A simulated row joins this many steps of the detector's band, which leaves 2,000 rows.
_STEPS_IN_A_ROW = 10


def _weighted_means(groups: Array, f: Array, values: Array, sigma: Array) -> tuple[Array, Array, Array]:
    """The mean frequency, the mean estimate and its error in each group of rows, with weights 1/σ²."""
    _, group = np.unique(groups, return_inverse=True)
    total = np.bincount(group, sigma**-2)
    return np.bincount(group, f / sigma**2) / total, np.bincount(group, values / sigma**2) / total, total**-0.5


class CrossSpectrum:
    """The cross-correlation spectrum of a search: independent Gaussian estimates of Ω_gw in narrow bins.

    Parameters
    ----------
    frequencies
        In Hz.
    values, sigma
        The estimate C(f) of Ω_gw at each frequency, and its standard deviation. A frequency that the search has
        notched, which means left out, has an infinite `sigma`; such rows are dropped.
    hubble_constant
        The H0 in km/s/Mpc with which the search turned strain into Ω_gw.
    name
        For messages and legends.

    Examples
    --------
    >>> CrossSpectrum([20, 25, 30], [1e-9, 0, 3e-9], [1e-9, float("inf"), 1e-9]).estimate(index=0)[0] > 1.9e-9
    True
    """

    def __init__(
        self,
        frequencies: ArrayLike,
        values: ArrayLike,
        sigma: ArrayLike,
        hubble_constant: float = LVK_HUBBLE_CONSTANT,
        name: str = "cross-correlation spectrum",
    ) -> None:
        given = {"frequency": to_si(frequencies, "Hz", "frequencies")}
        given |= {"C": to_si(values, "", "values"), "sigma": to_si(sigma, "", "sigma")}
        if {column.shape for column in given.values()} != {(size := given["C"].size,)}:
            raise InputError("frequencies, values and sigma must be three lists of one length")
        rows = checked(Columns(name, given, np.arange(1, size + 1), place="row"))
        used = np.isfinite(rows["sigma"])
        self.frequencies, self.values, self.sigma = (rows[column][used] for column in given)
        self.hubble_constant, self.name = checked_number(_HUBBLE_CONSTANTS, hubble_constant, "hubble_constant"), name
        #: ln L if there is no background at all.
        self.noise_log_likelihood = (
            -float(((self.values / self.sigma) ** 2 + np.log(2 * np.pi * self.sigma**2)).sum()) / 2
        )

    def __repr__(self) -> str:
        span = f"{self.frequencies.size:,} frequencies from {self.frequencies[0]:g} to {self.frequencies[-1]:g} Hz"
        return f"{type(self).__name__}({self.name!r}, {span}, H0={self.hubble_constant:g})"

    @classmethod
    def read(
        cls, source: "str | PathLike[str] | DataFrame", hubble_constant: float | None = None, table: str | None = None
    ) -> Self:
        """Read a spectrum in the form that the LVK publishes, such as ``C_O1_O2_O3.dat``.

        Parameters
        ----------
        source
            The path of a table in any container, or a DataFrame. Its columns are named frequency, C and sigma, or
            are just those three, in that order and without names.
        hubble_constant
            The H0 of the file's Ω_gw, in km/s/Mpc. By default it is the one that `write` has put in the file, or else
            the LVK's 67.9.
        table
            Which table to read, in a file that has several.

        Returns
        -------
        CrossSpectrum
        """
        rows, stated = read_rows(source, table)
        h0 = stated.get("H0", LVK_HUBBLE_CONSTANT) if hubble_constant is None else hubble_constant
        name = stated.get("Spectrum", Path(rows.source).name)
        spectrum = cls(rows["frequency"], rows["C"], rows["sigma"], h0, name)
        rows.reading.assumptions.append(f"The values are Omega_gw for H0 = {spectrum.hubble_constant:g} km/s/Mpc.")
        rows.reading.report()
        return spectrum

    def write(self, path: str | PathLike[str]) -> None:
        """Save the spectrum as text, with its name and its H0, for `read`.

        Parameters
        ----------
        path
            The file to write.
        """
        write_text(Path(path), as_text(self.frequencies, self.values, self.sigma, self.hubble_constant, self.name))

    @classmethod
    def combine(cls, spectra: Iterable["CrossSpectrum"], name: str | None = None) -> Self:
        """Average independent spectra, such as those of several runs or pairs of interferometers, with weights 1/σ².

        Parameters
        ----------
        spectra
            Their frequencies need not be the same.
        name
            That of the result. By default it lists theirs.

        Returns
        -------
        CrossSpectrum
            For the H0 of the first.
        """
        if not (parts := list(spectra)):
            raise InputError("spectra: give at least one spectrum to combine")
        h0 = parts[0].hubble_constant
        scale = np.concatenate([np.full(part.sigma.size, (part.hubble_constant / h0) ** 2) for part in parts])
        f, values, sigma = np.concatenate([[part.frequencies, part.values, part.sigma] for part in parts], axis=1)
        distinct, place = np.unique(f, return_inverse=True)
        groups = np.cumsum(np.diff(np.log(distinct), prepend=-np.inf) > _SAME_FREQUENCY)[place]
        means = _weighted_means(groups, f, scale * values, scale * sigma)
        return cls(*means, h0, name or " + ".join(part.name for part in parts))

    @classmethod
    def simulate(cls, background: Background, duration: float | str, seed: int | None = None) -> Self:
        """Made-up data, for examples and tests: a background's mean spectrum plus its network's Gaussian noise.

        Parameters
        ----------
        background
            Its detector must be a network. The scatter of its discrete sources is left out; that suits today's
            detectors, but not the next ones.
        duration
            The observing time, in s or as text such as "1 yr".
        seed
            For the noise. By default each call gives other data.

        Returns
        -------
        CrossSpectrum
            For the background's H0, with a name that begins with "simulated".
        """
        time, detector = checked_duration(duration), background.detector
        steps = detector.optimal_filter().baselines
        used = np.flatnonzero(steps.information)
        f, sigma = steps.frequency[used], (time * steps.information[used]) ** -0.5
        f, _, sigma = _weighted_means(used // _STEPS_IN_A_ROW, f, f, sigma)
        values = np.random.default_rng(seed).normal(model.mean_spectrum(background, f), sigma)
        name = f"simulated, {detector.name}, {time / YEAR:.3g} yr"
        return cls(f, values, sigma, model.hubble_constant(background), name)

    def estimate(self, index: float = 2 / 3) -> tuple[float, float]:
        """The best estimate of the amplitude of a power law, Ω_gw(f) = Y (f / 25 Hz)^index.

        Parameters
        ----------
        index
            The spectral index. Inspiralling binaries have 2/3.

        Returns
        -------
        value, sigma : float
            Y and its standard deviation, for the spectrum's own H0.
        """
        shape = (self.frequencies / REFERENCE_FREQUENCY) ** checked_number(_INDICES, index, "index") / self.sigma
        return float(shape @ (self.values / self.sigma) / (shape @ shape)), float((shape @ shape) ** -0.5)

    def upper_limit(
        self,
        index: float = 2 / 3,
        credibility: float = 0.95,
        *,
        prior: Prior = "log-uniform",
        bounds: ArrayLike = (1e-13, 1e-5),
        calibration: float = 0.0,
    ) -> UpperLimit:
        """The Bayesian upper limit on the amplitude at 25 Hz of a power law.

        Parameters
        ----------
        index
            The spectral index.
        credibility
            The posterior probability below the limit.
        prior
            ``"log-uniform"`` or ``"uniform"`` in the amplitude.
        bounds
            The least and the greatest amplitude of the prior. A log-uniform limit depends on the least.
        calibration
            The relative standard deviation of one Gaussian factor on all the estimates, which is marginalised.

        Returns
        -------
        UpperLimit
            Its `value` is Ω_gw for the spectrum's own H0. Printing it states the prior too.
        """
        return upper_limit(*self.estimate(index), index, credibility, prior, bounds, calibration)

    def sensitivity(self, frequency: ArrayLike, snr: float = 1.0) -> Array:
        """The power-law-integrated curve of these data: a power law that touches it would be measured with this SNR.

        Parameters
        ----------
        frequency
            In Hz.
        snr
            The signal-to-noise ratio. The LVK draws its curves for 2.

        Returns
        -------
        numpy.ndarray
            Ω_gw for the spectrum's own H0, with the shape of `frequency`.
        """
        f = positive(frequency, "Hz", "frequency")
        return positive_scalar(snr, "", "snr") * power_law_integrated(f, self.frequencies, self.sigma**-2)

    def log_likelihood(self, background: Background, snr_threshold: float | None = None) -> float:
        """The Gaussian ln L of a background's mean spectrum. Subtract `noise_log_likelihood` to compare with none.

        Parameters
        ----------
        background
            Its Ω_gw is scaled from its own H0 to the spectrum's, since the strain fixes only Ω_gw H0².
        snr_threshold
            If the search removed the sources from this SNR on, in the background's detector.

        Returns
        -------
        float
        """
        scale = (model.hubble_constant(background) / self.hubble_constant) ** 2
        signal = scale * model.mean_spectrum(background, self.frequencies, snr_threshold) / self.sigma
        return self.noise_log_likelihood + float(signal @ (self.values / self.sigma - signal / 2))

    def likelihood(
        self, background: Background, keys: Sequence[str] | str, snr_threshold: float | None = None
    ) -> Likelihood:
        """`log_likelihood` as a plain function of some of a scenario's keys, for any sampler.

        Parameters
        ----------
        background
            Supplies every key that is not varied.
        keys
            The dotted keys to vary, such as ``["bbh.rate"]``.
        snr_threshold
            As for `log_likelihood`.

        Returns
        -------
        Likelihood
            It takes one value for each key, returns ln L, and can be pickled.
        """
        return Likelihood(partial(self.log_likelihood, snr_threshold=snr_threshold), background, keys)

    def plot(self, ax: "Axes | None" = None, band: ArrayLike | None = None, bins: int = 20, **style: Any) -> "Axes":
        """Draw the estimates with their 1σ errors, averaged in bins of equal width.

        Parameters
        ----------
        ax
            By default, pyplot's current Axes.
        band
            The lowest and the highest frequency in Hz. By default, those between which the spectrum has 99% of its
            weight for the index 2/3; beyond them the errors are larger by orders of magnitude.
        bins
            The number of bins.
        **style
            Passed on to Matplotlib's `errorbar`.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from gwbdist.plots.cross_spectrum import draw_estimates

        f = self.frequencies
        weight = np.cumsum((f ** (2 / 3) / self.sigma) ** 2)
        usual = f[np.searchsorted(weight, [0.001 * weight[-1], 0.991 * weight[-1]])]
        ends = usual if band is None else positive(band, "Hz", "band")
        if ends.shape != (2,) or not (shown := (ends[0] <= f) & (f <= ends[1])).any():
            raise InputError(f"band must be two frequencies, the lower first, with some of {self!r} between them")
        edges = np.linspace(ends[0], ends[1], int(positive_scalar(bins, "", "bins")) + 1)
        means = _weighted_means(np.searchsorted(edges[1:-1], f[shown]), f[shown], self.values[shown], self.sigma[shown])
        return draw_estimates(ax, *means, self.name, **style)

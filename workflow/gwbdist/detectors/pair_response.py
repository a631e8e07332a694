"""What one source adds to a cross-correlation search, in each of an even sample of orientations.

Interferometer a receives h_a = A(f) Q_a exp(iΨ(f) − 2πi f τ_a). A source enters the search only through A², the
products Q_a* Q_b and the delays τ_a − τ_b.
"""

from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.detectors.optimal_filter import OptimalFilter
from gwbdist.detectors.orientations import even_sample
from gwbdist.detectors.sites import position, response_tensor

#: The mean of |Q|² over all orientations, for an L.
MEAN_SQUARE = 4 / 25
#: The number of points of the lattice of orientations, and the generator in Korobov's form with the least P2.
_LATTICE = 16_381, 6586
#: The filter is summed into this many bins, over which a source's spectrum and its delays change little.
_BINS = 500
#: Integrals over frequency are tabulated at this many delays.
_DELAYS = 512


class BinnedFilter:
    """A filter's functions of frequency, each integrated over the bins."""

    def __init__(self, optimal: OptimalFilter) -> None:
        baselines = optimal.baselines

        def binned(values: Array) -> Array:
            return (values * baselines.width).reshape(*values.shape[:-1], _BINS, -1).sum(axis=-1)

        self.sites, (self.first, self.second) = baselines.sites, np.transpose(baselines.pairs)
        self.frequency = np.exp(np.log(baselines.frequency).reshape(_BINS, -1).mean(axis=1))
        #: K_ab by pair, and 1/P_a by site.
        self.kernel, self.inverse_noise = binned(optimal.kernel), binned(baselines.inverse_noise)
        # K_ab P_a^(1/2), which is zero where a has no noise curve.
        whitened = np.zeros((len(self.sites), *baselines.inverse_noise.shape))
        whitened[self.first, self.second] = whitened[self.second, self.first] = optimal.kernel
        whitened /= np.sqrt(np.where(baselines.inverse_noise > 0, baselines.inverse_noise, np.inf))[:, None]
        #: Σ_a P_a K_ab K_ac, by b and c.
        self.beat = binned(np.einsum("abf,acf->bcf", whitened, whitened))


class Views:
    """How each site sees a lattice of orientations. Arrays go by site and orientation.

    The lattice holds cos ι > 0. The other sign, which is as likely, turns each Q into its complex conjugate.
    """

    def __init__(self, search: BinnedFilter, lattice: tuple[int, int]) -> None:
        self.x, self.y, self._cosine, self.weight = even_sample(*lattice)
        self.direction = np.cross(self.x, self.y, axis=0)
        self._tensors = np.array([response_tensor(site) for site in search.sites])
        places = np.array([position(site) for site in search.sites])
        #: From the middle of the network, in light seconds.
        self.places = places - places.mean(axis=0)
        self.plus = self.contracted(self.x, self.x) - self.contracted(self.y, self.y)
        self.cross = 2 * self.contracted(self.x, self.y)
        self.factor = self.combined(self.plus, self.cross)
        #: τ_a − τ_b in s, by pair.
        self.delay = (self.places[search.second] - self.places[search.first]) @ self.direction

    def contracted(self, left: Array, right: Array) -> Array:
        """Each site's response tensor between two vectors."""
        return (left * (self._tensors @ right)).sum(axis=1)

    def combined(self, plus: Array, cross: Array) -> Array:
        """The complex Q for these antenna patterns."""
        return plus * (1 + self._cosine**2) / 2 + 1j * cross * self._cosine


class Response(NamedTuple):
    """By orientation: its probability, y and v over the mean of y, and the network's factor N in the SNR."""

    weight: Array
    signal: Array
    variance: Array
    loudness: Array


def loudness(search: BinnedFilter, views: Views, power: Array) -> Array:
    """N by orientation, for a source with the spectrum A²: its SNR over that with Q = 1 in every L."""
    squares = (search.inverse_noise @ power) @ np.abs(views.factor) ** 2
    return np.sqrt(MEAN_SQUARE * squares / (views.weight @ squares))


class PairResponse:
    """Gives the `Response` of a filter to sources of any spectrum."""

    def __init__(self, search: BinnedFilter) -> None:
        from scipy.sparse import csr_matrix  # slow to import

        self._search, self._views = search, Views(search, _LATTICE)
        factor, delay = self._views.factor, self._views.delay
        products, longest = factor[search.first].conj() * factor[search.second], np.abs(delay).max() + 1e-9
        phase = 2 * np.pi * np.outer(search.frequency, np.linspace(0, longest, _DELAYS))
        self._waves = np.cos(phase), np.sin(phase)
        share, below = np.modf(np.abs(delay) * (_DELAYS - 1) / longest)
        column = below.astype(np.intp) + _DELAYS * np.arange(len(delay))[:, None]
        columns = np.concatenate([column, column + 1]).T
        rows = np.arange(0, columns.size + 1, columns.shape[1])
        #: These interpolate the tables of all pairs at each orientation's delays, and sum them with Q_a* Q_b.
        self._sums = [
            csr_matrix(
                (np.concatenate([part * (1 - share), part * share]).T.ravel(), columns.ravel(), rows),
                shape=(len(columns), _DELAYS * len(delay)),
            )
            for part in (products.real, products.imag * np.sign(delay))
        ]

    def _over_pairs(self, spectra: Array) -> Array:
        """2 Σ ∫ spectrum Re(Q_a* Q_b exp(2πi f (τ_a − τ_b))) df, for one sign of cos ι and then the other."""
        even, odd = (total @ (spectra @ wave).ravel() for total, wave in zip(self._sums, self._waves, strict=True))
        return 2 * np.concatenate([even - odd, even + odd])

    def __call__(self, power: Array) -> Response:
        """For a source whose A² in the filter's bins is proportional to `power`."""
        search, views = self._search, self._views
        weight, signal = np.tile(views.weight, 2) / 2, self._over_pairs(search.kernel * power)
        alone = (np.einsum("aaf->af", search.beat) @ power) @ np.abs(views.factor) ** 2
        variance = np.tile(alone, 2) + self._over_pairs(search.beat[search.first, search.second] * power)
        mean = weight @ signal
        return Response(weight, signal / mean, variance / mean, np.tile(loudness(search, views, power), 2))

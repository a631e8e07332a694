"""What the subtraction of one source's best fit does to a cross-correlation search, to first order.

The fit removes the source, and also the noise along each derivative of its waveform. The search then lacks the y of
that noise, which on average is Σ y(e_k) over an orthonormal basis e_k of the derivatives. That is tr(Γ⁻¹ Y), where Γ is
the Fisher matrix, and Y the same table of the derivatives under the search's bilinear form.
"""

import numpy as np

from gwbdist.arrays import Array
from gwbdist.detectors.pair_response import BinnedFilter, Response, Views, loudness

#: As in `pair_response`. The result varies gently with the orientation, so few points serve.
_LATTICE = 251, 123
#: A direction of the normalised Fisher matrix below this is one that the network cannot measure at all.
_DEGENERATE = 1e-12


def _coefficients(views: Views) -> Array:
    """The nine derivatives of h_a/(A exp(iΨ − 2πi f τ_a)), by orientation, site, parameter and function of frequency.

    The functions are 1, f, and the derivatives of ln h̃ by the two masses.
    """
    along_x, along_y = (2 * views.contracted(axis, views.direction) for axis in (views.x, views.y))
    turned = views.combined(-along_x, -along_y), views.combined(along_y, -along_x)
    halves = []
    for factor, sky in ((views.factor, turned), (views.factor.conj(), np.conj(turned))):
        table = np.zeros((9, 4, *factor.shape), complex)
        # The distance, the phase, the inclination and the polarisation angle together span these four.
        table[:4, 0] = views.plus, 1j * views.plus, views.cross, 1j * views.cross
        table[4, 1], table[5, 2], table[6, 3] = 1j * factor, factor, factor
        table[7:, 0] = sky
        table[7:, 1] = [2j * np.pi * (views.places @ axis) * factor for axis in (views.x, views.y)]
        halves.append(table.transpose(3, 2, 0, 1))
    return np.array(halves)


class FitErrors:
    """Gives the change in Σy that a fit of nine parameters makes, for sources of any spectrum."""

    def __init__(self, search: BinnedFilter) -> None:
        self._search, self._views = search, Views(search, _LATTICE)
        self._coefficients = _coefficients(self._views)
        self._waves = np.exp(2j * np.pi * self._views.delay[..., None] * search.frequency)

    def __call__(self, power: Array, mass_derivatives: Array) -> Response:
        """For A² ∝ `power` in the filter's bins. Here `signal` is that change in s, whatever the source's distance."""
        search, c = self._search, self._coefficients
        functions = np.array([np.ones(power.size), search.frequency, *mass_derivatives])
        products = (functions[:, None].conj() * functions * power).reshape(16, -1).T
        by_site = 4 * (search.inverse_noise @ products).reshape(-1, 4, 4)
        by_pair = (self._waves @ (search.kernel[..., None] * products)).swapaxes(0, 1)

        def summed(left: Array, middle: Array, right: Array) -> Array:
            rows, columns = (
                part.swapaxes(2, 3).reshape(*part.shape[:2], 9, -1) for part in (left.conj() @ middle, right)
            )
            return (rows @ columns.swapaxes(2, 3)).real

        fisher = summed(c, by_site, c)
        form = 2 * summed(c[:, :, search.first], by_pair.reshape(*by_pair.shape[:2], 4, 4), c[:, :, search.second])
        scale = np.sqrt(np.einsum("...ii->...i", fisher)) + 1e-100
        scale = scale[..., None] * scale[..., None, :]
        change = -(np.linalg.pinv(fisher / scale, _DEGENERATE, hermitian=True) * form / scale).sum(axis=(2, 3)).ravel()
        weight, factor = np.tile(self._views.weight, 2) / 2, np.tile(loudness(search, self._views, power), 2)
        return Response(weight, change, np.zeros(change.size), factor)

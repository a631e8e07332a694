"""Source counts with a positive and a negative side."""

from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array

#: The inversion takes this many nodes for each one of the table.
_FINER = 8
SIGNS = np.array([[1.0], [-1.0]])


class SignedCounts(NamedTuple):
    """`number[0]` sources on average each add `size`, and `number[1]` each take it away. ln(size) rises evenly.

    Unless it is `bounded`, the table ends in a Euclidean tail, which was followed until no observation would meet it.
    """

    size: Array
    number: Array
    bounded: bool = True

    @property
    def total(self) -> float:
        return float(self.number.sum())

    @property
    def step(self) -> float:
        """The spacing in ln(size)."""
        return float(np.log(self.size[1] / self.size[0]))

    def moment(self, order: int) -> float:
        """The mean sum of the sources' signed values to a power."""
        return float((self.number * (SIGNS * self.size) ** order).sum())

    def smooth(self) -> "SignedCounts":
        """On finer nodes: each point of the table stands for a Gaussian one step wide, with the same number and sum."""
        offset = np.arange(-6 * _FINER, 6 * _FINER + 1) / _FINER
        bump = np.exp(-(offset**2) / 2)
        bump /= bump.sum()
        spaced = np.zeros((2, (self.size.size - 1) * _FINER + 1))
        spaced[:, ::_FINER] = self.number
        number = np.array([np.convolve(side, bump) for side in spaced])
        size = self.size[0] * np.exp(self.step * (offset[0] + np.arange(number.shape[1]) / _FINER))
        return SignedCounts(size / (bump @ np.exp(self.step * offset)), number, self.bounded)

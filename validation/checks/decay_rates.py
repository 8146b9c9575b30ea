"""The tree-level rate of a vector's or a scalar's decay to Q Qbar g from explicit Dirac matrices. Its mass is 1."""
from typing import Sequence

import numpy as np

from program import Array

PAULI = [np.array(matrix) for matrix in ([[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]])]
GAMMA = np.array([np.kron(PAULI[2], np.eye(2))] + [np.kron(1j * PAULI[1], sigma) for sigma in PAULI])
METRIC = np.array([1.0, -1, -1, -1])


def slash(components: Sequence[Array]) -> Array:
    """For a batch of vectors (E, x, y, z)."""
    return np.einsum("mn,m,mij->nij", np.array(np.broadcast_arrays(*components)), METRIC, GAMMA)


def spin_sum(quark: Array, antiquark: Array, vertex: Array, mass: float) -> Array:
    conjugate = GAMMA[0] @ np.conj(np.swapaxes(vertex, -1, -2)) @ GAMMA[0]
    unit = mass * np.eye(4)
    return np.einsum("nii->n", (quark + unit) @ vertex @ (antiquark - unit) @ conjugate).real


def opening_cosine(x1: Array, x2: Array, mass: float) -> Array:
    """Between the quark and the antiquark. Outside [-1, 1], or NaN, there is no such event."""
    p1, p2 = np.sqrt(x1**2 / 4 - mass**2), np.sqrt(x2**2 / 4 - mass**2)
    return ((2 - x1 - x2) ** 2 / 4 - p1**2 - p2**2) / (2 * p1 * p2)


def density(x1: Array, x2: Array, mass: float, spin: int = 1) -> Array:
    """dGamma/(dx1 dx2) over the two-body rate, in units of alpha CF/(2 pi)."""
    p1, p2, cosine = np.sqrt(x1**2 / 4 - mass**2), np.sqrt(x2**2 / 4 - mass**2), opening_cosine(x1, x2, mass)
    quark = slash([x1 / 2, 0, 0, p1])
    antiquark = slash([x2 / 2, p2 * np.sqrt(1 - cosine**2), 0, p2 * cosine])
    gluon = GAMMA[0] - quark - antiquark
    after_quark = (quark + gluon + mass * np.eye(4)) / (1 - x2)[:, None, None]
    before_antiquark = (-antiquark - gluon + mass * np.eye(4)) / (1 - x1)[:, None, None]
    couplings: Array = GAMMA[1:] if spin == 1 else [np.eye(4)]
    three_body = sum(
        -METRIC[nu]
        * spin_sum(quark, antiquark, GAMMA[nu] @ after_quark @ vertex + vertex @ before_antiquark @ GAMMA[nu], mass)
        for vertex in couplings
        for nu in range(4)
    )
    velocity = np.sqrt(1 - 4 * mass**2)
    back_to_back = [slash([np.array([0.5]), 0, 0, side * velocity / 2]) for side in (1, -1)]
    two_body = sum(spin_sum(back_to_back[0], back_to_back[1], vertex, mass) for vertex in couplings)
    # Three-body phase space is dx1 dx2/(128 pi^3), two-body is velocity/(8 pi), and g^2 = 4 pi alpha.
    return three_body / two_body / (2 * velocity)

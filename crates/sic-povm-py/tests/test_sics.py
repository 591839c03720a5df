"""Fiducials, vectors, effects and verdicts, against their definitions in NumPy."""

import numpy as np
import pytest

import sic_povm


def displacement(d, a, b):
    tau = -np.exp(1j * np.pi / d)
    return tau ** (a * b) * np.roll(np.diag(tau ** (2 * b * np.arange(d))), a, axis=0)


@pytest.mark.parametrize("sic", [*range(1, 14), 19, "7.2.1", *sic_povm.NAMES])
def test_the_vectors_are_equiangular_and_the_effects_are_their_projectors(sic):
    vectors = sic_povm.vectors(sic)
    d = vectors.shape[1]
    assert np.allclose(abs(vectors.conj() @ vectors.T) ** 2, (d * np.eye(d * d) + 1) / (d + 1), atol=1e-12, rtol=0)
    assert np.allclose(sic_povm.effects(sic), np.einsum("ki,kj->kij", vectors, vectors.conj()) / d)


@pytest.mark.parametrize("d", [2, 3, 4, 6])
def test_the_rows_are_the_displaced_fiducial(d):
    psi = sic_povm.fiducial(d)
    for k, row in enumerate(sic_povm.vectors(d)):
        assert np.allclose(sic_povm.displacement(d, *divmod(k, d)), displacement(d, *divmod(k, d)))
        assert np.allclose(row, displacement(d, *divmod(k, d)) @ psi)


def test_a_dimension_stands_for_the_vector_that_the_rule_names():
    assert np.array_equal(sic_povm.fiducial(2), sic_povm.fiducial("tetrahedron"))
    assert np.array_equal(sic_povm.fiducial(3), sic_povm.fiducial("hesse"))
    for d in [5, 12, 35]:
        assert np.array_equal(sic_povm.fiducial(d), sic_povm.fiducial(d, orbit=sic_povm.orbits(d)[0].label))
    for d in sic_povm.fibonacci_lucas_dimensions(7):
        psi = sic_povm.fiducial(d)
        assert np.allclose(sic_povm.Clifford(d, "fibonacci").apply(psi), psi)


@pytest.mark.parametrize("d", [6, 60, 323])
def test_threads_change_nothing(d):
    assert np.array_equal(sic_povm.fiducial(d, threads=1), sic_povm.fiducial(d, threads=3))


def test_each_orbit_is_as_it_is_listed():
    for orbit in sic_povm.orbits(12):
        psi = sic_povm.fiducial(orbit)
        group = sic_povm.stabiliser(psi)
        assert (group.order, group.symmetry_type) == (orbit.symmetry_order, orbit.symmetry_type)
        assert (group.unitary_order < group.order) == orbit.antiunitary
        assert len(set(group.elements)) == group.order == group.generators[0].order
        assert all(np.isclose(abs(np.vdot(psi, element.apply(psi))), 1) for element in group.elements)


def test_an_equivalence_takes_the_first_to_the_second():
    psi = sic_povm.fiducial("9.1.2")
    moved = sic_povm.clifford(9, [[2, 1], [1, 1]], (4, 7)) @ psi
    found = sic_povm.identify(moved)
    assert found.label == "9.1.2"
    for operator in [found.operator, sic_povm.equivalence(moved, psi).operator]:
        assert np.isclose(abs(np.vdot(psi, operator.apply(moved))), 1)
    assert sic_povm.equivalence(psi, "9.1.1") is None
    assert sic_povm.identify("hesse") is None


def test_clifford_operators_obey_their_laws(random_vector):
    vector = random_vector(6)
    unitary = sic_povm.Clifford(6, np.array([[2, 1], [1, 1]]), (1, 4))
    antiunitary = sic_povm.Clifford(6, "fibonacci", (2, 3))
    assert np.allclose(unitary.apply(vector), np.asarray(unitary) @ vector)
    assert np.allclose(antiunitary.apply(vector), antiunitary.unitary() @ vector.conj())
    assert np.isclose(abs(np.vdot((unitary @ antiunitary).apply(vector), unitary.apply(antiunitary.apply(vector)))), 1)
    assert unitary @ unitary**-1 == unitary**unitary.order == sic_povm.Clifford(6, [[1, 0], [0, 1]]) != unitary
    assert eval(repr(antiunitary), vars(sic_povm).copy()) == antiunitary


def test_the_verdict_says_what_was_checked():
    psi = sic_povm.fiducial(19)
    assert sic_povm.verify(psi) and not sic_povm.verify(psi).rigorous
    assert sic_povm.verify(psi, digits=11).rigorous
    assert sic_povm.verify(psi, digits=30).is_sic is False
    assert sic_povm.verify(sic_povm.fiducial("hoggar")).group == "three-qubit-pauli"

    sampled = sic_povm.verify(psi, sample=3)
    assert (sampled.is_sic, sampled.sampled_rows, bool(sampled)) == (None, 3, False)
    assert "8 vectors, and a SIC has 9" in repr(sic_povm.verify(sic_povm.vectors(3)[:8]))
    assert "refine()" in sic_povm.verify(["0.89", "0.33+0.33j"]).reason


def test_results_are_writable_arrays_that_numpy_did_not_copy():
    for array in [sic_povm.fiducial(5), sic_povm.effects(5), sic_povm.reconstruct(2, [1, 2, 3, 4]).matrix]:
        assert type(array) is np.ndarray and array.dtype == np.complex128
        assert array.flags.c_contiguous and array.flags.writeable
        assert not array.flags.owndata and not isinstance(array.base, np.ndarray)

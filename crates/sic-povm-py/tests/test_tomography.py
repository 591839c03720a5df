"""Probabilities, counts and estimates, against dense matrices in NumPy."""

import json
from pathlib import Path

import numpy as np
import pytest

import sic_povm

QUBIT = sic_povm.effects("tetrahedron")
PAIR = np.array([np.kron(first, second) for first in QUBIT for second in QUBIT])
COUNTS = np.arange(100, 116)


def test_probabilities_follow_the_born_rule(random_vector):
    psi = random_vector(4)
    phi = random_vector(4)
    rho = 0.7 * np.outer(psi, psi.conj()) + 0.3 * np.outer(phi, phi.conj())
    for effects, parts, sic in [(PAIR, 2, "tetrahedron"), (sic_povm.effects(4), 1, 4)]:
        found = sic_povm.probabilities(sic, np.asfortranarray(rho), parts=parts)
        assert np.allclose(found, np.einsum("kij,ji->k", effects, rho))
        assert np.allclose(sic_povm.probabilities(sic, 2 * psi, parts=parts), effects @ psi @ psi.conj())
        assert np.allclose(sic_povm.reconstruct(sic, found, parts=parts, estimator="linear"), rho)


def test_the_naimark_unitary_performs_the_measurement(random_vector):
    psi = random_vector(5)
    unitary = sic_povm.naimark(5)
    assert np.allclose(unitary @ unitary.conj().T, np.eye(25))
    assert np.allclose(abs(unitary @ np.kron(psi, np.eye(5)[0])) ** 2, sic_povm.probabilities(5, psi))


def test_a_seed_fixes_the_shots():
    def draw(seed):
        return sic_povm.sample(3, [1, 2, 3], 10**9, seed=seed).tolist()

    assert draw(1) == draw(1) != draw(2)
    assert draw(None) != draw(None)
    assert draw(np.random.default_rng(1)) == draw(np.random.default_rng(1))
    assert np.allclose(np.array(draw(1)) / 1e9, sic_povm.probabilities(3, [1, 2, 3]), atol=1e-4)


def test_the_estimate_is_a_state_near_the_truth(random_vector):
    psi = random_vector(8)
    counts = sic_povm.sample("tetrahedron", psi, 10**6, parts=3, seed=1)
    estimate = sic_povm.reconstruct("tetrahedron", counts, parts=3, target=psi, resamples=19)
    low, high = estimate.fidelity_interval
    assert 0.99 < low <= estimate.fidelity <= high
    assert np.isclose(estimate.fidelity, psi.conj() @ estimate.matrix @ psi)
    assert np.allclose(estimate.eigenvalues[::-1], np.linalg.eigvalsh(estimate))
    assert estimate.shots == 10**6 and estimate.fit.p_value_bound > 1e-3 and estimate.gap < 1e-5
    assert "poor fit" in repr(sic_povm.reconstruct(2, [1000, 0, 0, 0]))


FORMS = {
    "a list": (COUNTS.tolist(), {}),
    "small integers": (COUNTS.astype(np.uint8), {}),
    "a square in Fortran order": (np.asfortranarray(COUNTS.reshape(4, 4)), {}),
    "reversed": (COUNTS.reshape(4, 4).T, {"reverse": True}),
    "frequencies": (COUNTS / COUNTS.sum(), {"shots": COUNTS.sum()}),
    "rows of an outcome and a count": (list(enumerate(COUNTS))[::-1], {}),
    "bits": ({f"{k:04b}": n for k, n in enumerate(COUNTS)}, {}),
    "hexadecimal": ({hex(k): n for k, n in enumerate(COUNTS)}, {}),
    "digits": ({f"{k // 4}{k % 4}": n for k, n in enumerate(COUNTS)}, {"keys": "digits"}),
    "integers": (dict(zip(np.arange(16)[::-1], COUNTS[::-1], strict=True)), {}),
    "tuples": ({divmod(k, 4): n for k, n in enumerate(COUNTS)}, {}),
    "a file": ("counts.json", {}),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_counts_gives_the_same_estimate(form):
    Path("counts.json").write_text(json.dumps(COUNTS.tolist()))
    counts, options = FORMS[form]
    estimate = sic_povm.reconstruct("tetrahedron", counts, parts=2, estimator="linear", **options)
    assert np.allclose(np.einsum("kij,ji->k", PAIR, estimate.matrix), COUNTS / COUNTS.sum())
    assert estimate.shots == COUNTS.sum()


def test_integer_keys_are_never_read_as_bits():
    expected = sic_povm.reconstruct(2, {"1010": 3, "1011": 4}, parts=2)
    assert np.array_equal(sic_povm.reconstruct(2, {10: 3, 11: 4}, parts=2), expected)


def test_means_are_those_of_the_linear_estimate():
    xy = np.kron([[0, 1], [1, 0]], [[0, -1j], [1j, 0]])
    np.save("xy.npy", xy)
    counts = COUNTS**2 % 97
    rho = sic_povm.reconstruct(2, counts, parts=2, estimator="linear").matrix
    pauli, *others, negated = sic_povm.expectations(2, counts, ["XY", xy, Path("xy.npy"), "-XY"], parts=2)
    assert np.isclose(float(pauli), np.trace(rho @ xy))
    assert np.allclose(others, pauli) and negated == (-pauli.value, pauli.standard_error)
    assert sic_povm.expectation(2, counts / counts.sum(), "XY", parts=2).standard_error is None


def test_pauli_strings_need_no_matrix():
    mean = sic_povm.expectation("tetrahedron-pole", {0: 5, 4**99: 5}, "Z" + "I" * 99, parts=100)
    assert np.isclose(mean.value, 1)


def test_doubtful_counts_give_a_warning_at_the_caller():
    with pytest.warns(sic_povm.SicWarning, match="negative") as caught:
        sic_povm.reconstruct(2, [50, 30, 25, -5])
    assert caught[0].filename == __file__

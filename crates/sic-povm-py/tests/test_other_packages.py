"""Real objects of QuTiP, Qiskit, SciPy, pandas and mpmath."""

import mpmath
import numpy as np
import pandas as pd
import pytest
import qutip
import scipy.sparse
from qiskit import QuantumCircuit
from qiskit.primitives import StatevectorSampler
from qiskit.quantum_info import DensityMatrix, Operator, Pauli, SparsePauliOp, Statevector, state_fidelity
from qiskit.result import Counts, QuasiDistribution

import sic_povm

PSI = sic_povm.fiducial(4)
KET = qutip.Qobj(PSI)


@pytest.mark.parametrize(
    "state",
    [
        KET,
        KET.dag(),
        KET.proj(),
        KET.proj().to("csr"),
        Statevector(PSI),
        DensityMatrix(PSI),
        scipy.sparse.csr_array(np.outer(PSI, PSI.conj())),
        pd.Series(PSI),
        mpmath.matrix(PSI.tolist()),
    ],
    ids=lambda state: type(state).__name__,
)
def test_an_object_serves_as_a_state_and_as_a_fiducial(state):
    assert np.allclose(sic_povm.probabilities(4, state), sic_povm.probabilities(4, PSI))
    assert np.allclose(sic_povm.effects(state), sic_povm.effects(4))


@pytest.mark.parametrize(
    "wrap", [qutip.Qobj, lambda v: qutip.Qobj(v).dag(), lambda v: qutip.Qobj(v).proj(), Statevector]
)
@pytest.mark.parametrize("d", [2, 3])
def test_a_list_of_objects_is_a_frame(wrap, d):
    frame = [wrap(vector) for vector in sic_povm.vectors(d)[::-1]]
    assert np.allclose(sic_povm.effects(frame), sic_povm.effects(d)[::-1])


def test_qutip_has_the_same_order_of_subsystems():
    state = qutip.tensor(qutip.basis(2, 0), (qutip.basis(2, 0) + 1j * qutip.basis(2, 1)).unit())
    frequencies = sic_povm.probabilities("tetrahedron", state, parts=2)
    observable = qutip.tensor(qutip.sigmaz(), qutip.sigmay())
    means = sic_povm.expectations("tetrahedron", frequencies, [observable, "ZY", "YZ"], parts=2)
    assert np.allclose([mean.value for mean in means], [1, 1, 0])


def test_a_qiskit_circuit_gives_back_its_state(random_vector):
    state = Statevector(random_vector(8))
    circuit = QuantumCircuit(6)
    circuit.prepare_state(state, [1, 3, 5])
    for ancilla in [0, 2, 4]:
        circuit.unitary(sic_povm.naimark("tetrahedron"), [ancilla, ancilla + 1])
    circuit.measure_all()
    bits = StatevectorSampler(seed=1).run([circuit], shots=20_000).result()[0].data.meas

    shares = {key: count / 20_000 for key, count in bits.get_counts().items()}
    for counts in [bits, Counts(bits.get_counts()), QuasiDistribution(shares, shots=20_000)]:
        estimate = sic_povm.reconstruct("tetrahedron", counts, parts=3, target=state, resamples=0)
        assert estimate.fidelity > 0.95 and estimate.shots == 20_000
        assert np.isclose(estimate.fidelity, state_fidelity(DensityMatrix(estimate.matrix), state))

    for observable in [Pauli("-XYI"), SparsePauliOp(["ZII", "IXY"], [0.5, 2]), Operator(Pauli("IIY"))]:
        value, error = sic_povm.expectation("tetrahedron", bits, observable, parts=3)
        assert abs(value - state.expectation_value(observable)) < 4 * error < 0.3


def test_a_huge_operator_is_not_made_dense():
    assert np.isclose(sic_povm.expectation("tetrahedron-pole", {0: 5}, Pauli("Z" + "I" * 69), parts=70).value, 3)
    for operator in [SparsePauliOp("Z" * 20), qutip.qeye(2**20), scipy.sparse.eye(2**20)]:
        with pytest.raises(ValueError, match="too large"):
            sic_povm.expectation(2, {0: 5}, operator, parts=20)


def test_a_series_is_read_by_its_index():
    counts = pd.Series([3, 3, 3, 3, 1, 1, 1, 0, 0, 2]).value_counts()
    assert np.array_equal(sic_povm.reconstruct(2, counts), sic_povm.reconstruct(2, [2, 3, 1, 4]))


@pytest.mark.parametrize("digits", [50, 5000])
def test_mpmath_keeps_every_digit_both_ways(digits):
    column = sic_povm.refine(4, digits).to_mpmath()
    assert mpmath.mp.dps == 15
    assert sic_povm.verify(column, digits=digits) and sic_povm.verify(list(column), digits=digits)
    with mpmath.workdps(digits + 10):
        overlap = sum(column[j].conjugate() * column[(j + 1) % 4] for j in range(4))
        assert abs(5 * abs(overlap) ** 2 - 1) < mpmath.mpf(10) ** -digits

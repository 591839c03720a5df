"""Runs our Naimark unitary on three qubits in a Qiskit circuit, and reconstructs their state from Qiskit's counts."""

import json
import subprocess

import numpy as np
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit.library import UnitaryGate
from qiskit.primitives import StatevectorSampler
from qiskit.quantum_info import DensityMatrix, Pauli, Statevector, partial_trace, state_fidelity

SHOTS = 200_000


def sic(*arguments):
    return subprocess.run(["sic", *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def reconstruct(name, counts, *options):
    with open("counts.json", "w") as file:
        json.dump(counts, file)
    report = sic("reconstruct", name, "counts.json", "--parts", "3", "-o", "rho.npy", "--json", *options)
    return DensityMatrix(np.load("rho.npy")), json.loads(report)


prepare = QuantumCircuit(3)
prepare.ry(1.1, 0)
prepare.cry(2.0, 0, 1)
prepare.rx(0.7, 2)
prepare.crx(1.9, 1, 2)
prepare.p(1.3, 0)
prepare.cp(0.8, 0, 2)
state = Statevector(prepare)
np.save("target.npy", state.data)

# The state would show a conjugate or any exchange of qubits, and each qubit is entangled with the others.
assert state_fidelity(state, state.conjugate()) < 0.8
for order in [(0, 2, 1), (1, 0, 2), (1, 2, 0), (2, 0, 1), (2, 1, 0)]:
    assert state_fidelity(state, Statevector(state.data.reshape(2, 2, 2).transpose(order).ravel())) < 0.9
assert all(partial_trace(state, [qubit]).purity().real < 0.95 for qubit in range(3))

for name in ["tetrahedron", "tetrahedron-pole"]:
    sic("convert", name, "--naimark", "-o", "u.npy")
    gate = UnitaryGate(np.load("u.npy"))
    system, ancilla = QuantumRegister(3), QuantumRegister(3)
    circuit = QuantumCircuit(system, ancilla, ClassicalRegister(6, "c"))
    circuit.compose(prepare, system, inplace=True)
    for k in range(3):
        # Qiskit lists the least significant qubit first.
        circuit.append(gate, [ancilla[k], system[k]])
    for k in range(3):
        circuit.measure([ancilla[k], system[k]], [2 * k, 2 * k + 1])
    counts = StatevectorSampler(seed=1).run([circuit], shots=SHOTS).result()[0].data.c.get_counts()

    rho, report = reconstruct(name, counts, "--target", "target.npy", "--observable", "XYZ", "--observable", "IIY")
    assert rho.is_valid()
    assert report["shots"] == SHOTS
    assert state_fidelity(rho, state) > 0.99
    assert abs(report["fidelity"] - state_fidelity(rho, state)) < 1e-9
    for found in report["observables"]:
        truth = state.expectation_value(Pauli(found["observable"])).real
        assert abs(found["mean"] - truth) < 4 * found["standard_error"] < 0.06

    hexadecimal, _ = reconstruct(name, {hex(int(key, 2)): count for key, count in counts.items()})
    assert np.array_equal(hexadecimal.data, rho.data)
    reversed_rho, _ = reconstruct(name, counts, "--reverse")
    assert state_fidelity(reversed_rho, state.reverse_qargs()) > 0.99

print("agreed")

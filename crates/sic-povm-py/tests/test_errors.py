"""Bad input raises the usual exception, with the cause."""

import itertools
import sys
import warnings
from pathlib import Path

import numpy as np
import pytest

import sic_povm
from sic_povm import Clifford, effects, expectation, fiducial, probabilities, reconstruct, vectors, verify

COUNTS = [1, 2, 3, 4]

REFUSALS = [
    (ValueError, "dimension must be at least 1, not -1", lambda: fiducial(-1)),
    (ValueError, "dimension must be at least 1, not 0", lambda: vectors(0)),
    (ValueError, "dimension must be at most", lambda: fiducial(10**5000)),
    (ValueError, "limit", lambda: fiducial(10**6)),
    (TypeError, "must be an integer, not float", lambda: fiducial(4.0)),
    (TypeError, "must be an integer, not bool", lambda: vectors(True)),
    (TypeError, "not NoneType", lambda: verify(None)),
    (TypeError, "not dict", lambda: verify({1: 2})),
    (TypeError, "must hold numbers, not NoneType", lambda: verify([0, 1, None])),
    (ValueError, "makes no array", lambda: verify([[1, 2], [3]])),
    (ValueError, "shape", lambda: verify([])),
    (ValueError, "finite", lambda: verify([0, 1, np.nan])),
    (ValueError, "zero", lambda: verify([0, 0, 0])),
    (ValueError, "masked", lambda: verify(np.ma.array([0, 1, -1], mask=[1, 0, 0]))),
    (ValueError, "is no number", lambda: verify(["1", "one"])),
    (ValueError, "too large for floating point", lambda: verify([10**400, 1, 0])),
    (ValueError, "hesse, hoggar", lambda: vectors("hess")),
    (ValueError, "35.1.1", lambda: fiducial("35.5.1")),
    (ValueError, "no label in dimension 35", lambda: fiducial(35, orbit="7.1.1")),
    (ValueError, r"vectors\(\)", lambda: fiducial("tetrahedron-pole")),
    (ValueError, "not a SIC", lambda: effects([1, 2, 3])),
    (ValueError, "Weyl-Heisenberg", lambda: sic_povm.stabiliser("hoggar")),
    (ValueError, "digits", lambda: sic_povm.refine(4, 10**6)),
    (ValueError, "threads must be at least 1", lambda: fiducial(4, threads=0)),
    (ValueError, "time_limit must be at least 0", lambda: fiducial(4, time_limit=float("nan"))),
    (TypeError, "progress", lambda: fiducial(4, progress="yes")),
    (ValueError, "dimension 3", lambda: probabilities(2, [1, 0, 0])),
    (ValueError, "Hermitian", lambda: probabilities(2, [[0, 1], [0, 0]])),
    (ValueError, "4 outcomes", lambda: reconstruct(2, [1, 2, 3])),
    (ValueError, "complex", lambda: reconstruct(2, [1, 2, 3, 4j])),
    (ValueError, "likelihood, linear", lambda: reconstruct(2, COUNTS, estimator="best")),
    (TypeError, "a key", lambda: reconstruct(2, {0.5: 1})),
    (ValueError, "-1", lambda: reconstruct(2, {-1: 1})),
    (ValueError, "letters", lambda: expectation(2, COUNTS, "Q")),
    (ValueError, "antiunitary", lambda: sic_povm.clifford(5, "fibonacci")),
    (ValueError, "determinant", lambda: Clifford(5, [[2, 0], [0, 1]])),
    (TypeError, "integer", lambda: Clifford(5, np.eye(2))),
    (FileNotFoundError, "absent.txt", lambda: sic_povm.read("absent.txt")),
    (FileNotFoundError, "absent.txt", lambda: verify("absent.txt")),
    (OSError, "absent", lambda: sic_povm.write("absent/psi.txt", 1000)),
    (ValueError, "png", lambda: sic_povm.write("psi.png", 1000)),
    # Each of these would take minutes to build, or more memory than there is.
    (ValueError, "1 to 406, not 2000", lambda: vectors(2000)),
    (ValueError, "1 to 90, not 2000", lambda: effects("2000.1.1")),
    (ValueError, "1 to 90, not 2000", lambda: sic_povm.naimark(2000)),
    (ValueError, "8192", lambda: sic_povm.displacement(10**6, 1, 1)),
    (ValueError, "8192", lambda: sic_povm.clifford(10**6, "zauner")),
    (ValueError, "8192", lambda: probabilities(2, [1, 0], parts=40)),
    (ValueError, "4096", lambda: reconstruct(2, {0: 1}, parts=13)),
    (ValueError, "entries", lambda: sic_povm.write("frame.npy", 2000, frame=True)),
    (ValueError, "too large", lambda: verify(np.broadcast_to(1.0, (10**6, 10**6)))),
    (ValueError, "too large", lambda: verify([[0] * 10**6] * 10**6)),
    (ValueError, "too large", lambda: verify(range(10**30))),
]


@pytest.mark.parametrize(("kind", "cause", "call"), REFUSALS, ids=[cause for _, cause, _ in REFUSALS])
def test_a_refusal_names_its_cause(kind, cause, call):
    with pytest.raises(kind, match=cause):
        call()
    assert not list(Path().iterdir())


ODD_VALUES = [
    *(None, True, -1, 0, 1, 2, 2**63, 2**64, 0.5, float("nan"), float("inf"), 1j, object(), len, Ellipsis),
    *("", ".", "\0", "\ud800", "0.0.0", "Z", b"\xff", Path("."), {}, {"": 1}, {(): 1}, {0: None}, {0: [1]}, {1}),
    *([], [[]], [1], [0, 0], [1e308, 1e308], [5e-324, 0], ["1e999999999999", "1"], [[1, 0], [0, 0]], [b"1", b"2"]),
    *(np.ones((2, 2, 2)), np.ones((1,) * 32), np.zeros(2, "datetime64[s]"), np.zeros(2, "f8,f8")),
]

SOUND_CALLS = [
    (fiducial, {"dimension": 4, "orbit": None, "time_limit": 60, "threads": 1, "progress": False}),
    (vectors, {"sic": 2}),
    (verify, {"sic": [0, 1, -1], "digits": None, "sample": None, "seed": 0}),
    (sic_povm.orbits, {"dimension": 4}),
    (sic_povm.fibonacci_lucas_dimensions, {"count": 4}),
    (sic_povm.refine, {"sic": 2, "digits": 20}),
    (sic_povm.exact, {"dimension": 4, "orbit": None}),
    (sic_povm.stabiliser, {"sic": 2}),
    (sic_povm.identify, {"sic": 2}),
    (sic_povm.equivalence, {"first": 2, "second": 2}),
    (sic_povm.displacement, {"dimension": 2, "a": 1, "b": 1}),
    (sic_povm.clifford, {"dimension": 2, "matrix": "zauner", "displacement": (0, 0)}),
    (Clifford(2, "zauner").apply, {"vector": [1, 0]}),
    (sic_povm.sample, {"sic": 2, "state": [1, 0], "shots": 5, "parts": 1, "seed": 0}),
    (reconstruct, {"sic": 2, "counts": COUNTS, "target": [1, 0], "keys": None, "shots": None, "gap": 0.1}),
    (reconstruct, {"sic": 2, "counts": COUNTS, "estimator": "linear", "reverse": False, "resamples": 0}),
    (sic_povm.expectations, {"sic": 2, "counts": COUNTS, "observables": ["Z"]}),
    (expectation, {"sic": 2, "counts": COUNTS, "observable": "Z"}),
    (sic_povm.write, {"path": "psi.txt", "sic": 2, "format": None, "frame": False, "digits": None}),
    (sic_povm.read, {"path": "sound.txt", "precise": True, "variable": None, "input_format": None}),
]


@pytest.mark.parametrize(("function", "sound"), SOUND_CALLS, ids=[function.__name__ for function, _ in SOUND_CALLS])
def test_no_odd_argument_raises_anything_else(function, sound, capfd):
    sic_povm.write("sound.txt", 2)
    function(**sound)
    refused = 0
    for name, value in itertools.product(sound, ODD_VALUES):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", sic_povm.SicWarning)
                function(**{**sound, name: value})
        except (ValueError, TypeError, OSError) as error:
            assert "failed to extract" not in str(error), (name, value)
            refused += 1
    assert refused > len(ODD_VALUES) / 2
    assert "panicked" not in capfd.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_an_array_that_cannot_be_allocated_is_refused(in_new_process):
    program = """
        import resource, sic_povm
        sic_povm.effects(5)
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 500_000_000,) * 2)
        try:
            sic_povm.effects(90)
        except ValueError as error:
            print(error)
    """
    assert "not enough memory for an array of 1049 MB" in in_new_process(program)

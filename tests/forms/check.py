#!/usr/bin/env python3
"""Writes a SIC in every form of write.py, reads each back with `sic convert`, and lists those that go wrong.

usage: check.py SIC D...
needs: NumPy, SymPy and requirements.txt; octave and gp on the path

A form must come back as the same vectors, each up to a phase. Those in MAY_BE_REFUSED may be refused instead.
"""

import collections
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from write import Forms

# How many forms write.py has. With fewer, a tool was skipped, and the check would pass too easily.
FORMS = 463

# Forms that cannot be read safely or without guessing, or that are drawn for the eye. Each is a prefix of a name.
MAY_BE_REFUSED = tuple(
    """numpy-tofile-raw python-pickle h5py octave-save-binary npy-long-double npy-structured scipy-savemat-v4
    scipy-mmwrite-sparse json-default-str-of-array numpy-print-real-then-imag pandas-repr-complex pandas-repr-parts
    sympy-srepr sympy-pretty sympy-latex sympy-maple-code mathematica-matrix-form mathematica-rules
    sage-source sage-qqbar maple- magma-""".split()
)


def same(got: np.ndarray, wanted: np.ndarray) -> bool:
    if got.shape != wanted.shape:
        return False
    phases = np.exp(1j * np.angle(np.sum(wanted.conj() * got, axis=1, keepdims=True)))
    return bool(np.abs(got - phases * wanted).max() < 2e-3)


def outcome(sic: str, path: Path, kind: str, truth: Forms) -> str:
    done = subprocess.run([sic, "convert", path], capture_output=True, text=True, errors="replace", check=False)
    if done.returncode:
        allowed = done.returncode == 2 and path.name.startswith(MAY_BE_REFUSED)
        return "may be refused" if allowed else "refused"
    got = np.loadtxt(done.stdout.splitlines(), ndmin=2).view(complex)
    if kind == "frame":
        return "right" if same(got, truth.frame) else "misread"
    return "right" if same(got.T, truth.psi[None]) else "misread"


def main(sic: str, dimensions: list[str]) -> bool:
    tally: collections.Counter[str] = collections.Counter()
    for d in dimensions:
        with tempfile.TemporaryDirectory() as scratch:
            fiducial, folder = Path(scratch, "fiducial.txt"), Path(scratch, "forms")
            subprocess.run([sic, "solve", d, "-o", fiducial], capture_output=True, check=True)
            subprocess.run([sys.executable, Path(__file__).with_name("write.py"), folder, fiducial], check=True)
            truth = Forms(folder, np.loadtxt(fiducial) @ [1, 1j])
            expected = json.loads((folder / "expected.json").read_text())
            if len(expected) != FORMS:
                sys.exit(f"only {len(expected)} of {FORMS} forms were written: a tool is missing")
            for name, kind in expected.items():
                result = outcome(sic, folder / name, kind, truth)
                tally[result] += 1
                if result in ("refused", "misread"):
                    print(f"d = {d}: {name}: {result}")
    print(", ".join(f"{count} {result}" for result, count in tally.most_common()))
    return bool(tally) and tally["refused"] + tally["misread"] == 0


if __name__ == "__main__":
    sys.exit(not main(sys.argv[1], sys.argv[2:]))

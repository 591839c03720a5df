"""The same numbers in every form that a user may hold them in."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import sic_povm

PSI = sic_povm.fiducial(5)
VECTORS = sic_povm.vectors(5)
HESSE = sic_povm.vectors("hesse")


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1)


FORMS = {
    "a NumPy integer": np.uint8(5),
    "an array with no axes": np.array(5),
    "a list": PSI.tolist(),
    "a tuple": tuple(PSI),
    "single precision": PSI.astype(np.complex64),
    "long doubles": PSI.astype(np.clongdouble),
    "the other byte order": PSI.astype(PSI.dtype.newbyteorder()),
    "objects": PSI.astype(object),
    "a stride": np.repeat(PSI, 3)[::3],
    "a negative stride": PSI[::-1].copy()[::-1],
    "unaligned": unaligned(PSI),
    "a column": PSI[:, None],
    "a row": PSI[None, :],
    "another scale": PSI * 1e200,
    "two real columns": np.asfortranarray(np.column_stack([PSI.real, PSI.imag])),
    "text": [str(z) for z in PSI.tolist()],
    "pairs of text": sic_povm.refine(5, 30).strings,
    "a projector": np.outer(PSI, PSI.conj()),
    "rows": VECTORS,
    "rows in Fortran order": np.asfortranarray(VECTORS),
    "columns": VECTORS.T,
    "a list of columns": [vector[:, None] for vector in VECTORS],
    "effects": sic_povm.effects(5),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_effects(form):
    assert np.allclose(sic_povm.effects(FORMS[form]), sic_povm.effects(5), atol=1e-6)
    assert sic_povm.verify(FORMS[form]).is_sic


@pytest.mark.parametrize("kind", [np.int8, np.int64, np.float16, np.float32, np.longdouble, Fraction, Decimal, str])
def test_real_numbers_of_any_type_will_do(kind):
    assert np.allclose(sic_povm.vectors([kind(0), kind(1), kind(-1)]), HESSE)


def test_arguments_are_left_as_they_were():
    psi = 3 * PSI
    psi.flags.writeable = False
    sic_povm.probabilities(psi, psi)
    assert np.array_equal(psi, 3 * PSI)


@pytest.mark.parametrize("name", ["a.txt", "a.json", "a.csv", "a.npy", "a.npz", "a.mat", "a.m", "a.wl", "a.gp", "a.sg"])
def test_files_give_back_what_was_written(name, tmp_path):
    sic_povm.write(name, PSI)
    assert np.allclose(sic_povm.read(name), PSI, atol=1e-15, rtol=0)
    assert sic_povm.verify(name) and sic_povm.verify(tmp_path / name)
    sic_povm.write(tmp_path / name, 5, frame=True)
    assert np.allclose(sic_povm.read(tmp_path / name), VECTORS, atol=1e-14, rtol=0)


def test_numpy_and_this_package_read_each_other():
    sic_povm.write("psi", PSI, format="text")
    assert np.array_equal(np.loadtxt("psi").view(complex).ravel(), PSI)
    np.savez("two.npz", first=PSI, second=HESSE)
    assert np.array_equal(sic_povm.read("two.npz", variable="second"), HESSE)
    np.savetxt("list.txt", [3, 4, 5, 6])
    assert np.array_equal(sic_povm.read("list.txt", input_format="split"), [3 + 5j, 4 + 6j])
    with pytest.raises(ValueError, match="list.txt: .*input_format"):
        sic_povm.read("list.txt")

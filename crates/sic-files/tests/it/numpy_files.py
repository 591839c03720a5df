"""Checks our files of a SIC in dimension 4, and saves the same numbers in NumPy's own ways."""

import json
from pathlib import Path

import numpy as np

np.set_printoptions(precision=17)

for name in ["fiducial", "frame"]:
    array = np.load(f"{name}.npy")
    for parts in [
        np.loadtxt(f"{name}.txt"),
        np.loadtxt(f"{name}.csv", delimiter=",", skiprows=1)[:, 1:].copy(),
        np.array(json.loads(Path(f"{name}.json").read_text())[name], dtype=float),
    ]:
        assert np.array_equal(parts.view(complex).reshape(array.shape), array)

    folder = Path(name)
    folder.mkdir()
    pairs = np.stack([array.real, array.imag], axis=-1)
    table = pairs.reshape(len(array), -1)
    for index, form in enumerate([array, array.T, table, table.T, pairs]):
        np.save(folder / f"{index}-c", np.ascontiguousarray(form))
        np.save(folder / f"{index}-fortran", np.asfortranarray(form))
        np.save(folder / f"{index}-big", form.astype(form.dtype.newbyteorder(">")))
        (folder / f"{index}-str").write_text(str(form))
        (folder / f"{index}-repr").write_text(repr(form))
        (folder / f"{index}-list").write_text(str(list(form)))
        (folder / f"{index}-tolist").write_text(str(form.tolist()))
        (folder / f"{index}-tuple").write_text(str(tuple(form)))
        if form is not pairs:
            np.savetxt(folder / f"{index}-savetxt", form, delimiter=" ,"[index % 2])

frame = np.load("frame.npy")
assert np.allclose(5 * abs(frame @ frame.conj().T) ** 2, 1 + 4 * np.eye(16))
Path("shortened").write_text(str(np.exp(1j * np.arange(2000))))

"""SciPy and NumPy read our .mat and .npz files as they read our .npy files."""

import numpy as np
import scipy.io

for name in ["fiducial", "frame"]:
    array = np.load(f"{name}.npy")
    with np.load(f"{name}.npz") as archive:
        assert archive.files == [name] and np.array_equal(archive[name], array)
    assert np.array_equal(scipy.io.loadmat(f"{name}.mat")[name], array.reshape(len(array), -1))

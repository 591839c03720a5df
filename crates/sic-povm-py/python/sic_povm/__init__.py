"""SIC-POVMs in any dimension: construct, verify, classify and measure with them.

A SIC is d² unit vectors in C^d whose squared overlaps are all 1/(d + 1).

>>> import sic_povm
>>> sic_povm.fiducial(130).shape
(130,)
>>> sic_povm.vectors("hesse").shape
(9, 3)
>>> sic_povm.verify([0, 1, -1]).is_sic
True

Wherever a function takes a `sic`, that is one of these:

- a dimension, which stands for its `fiducial`;
- one of the `NAMES`, or a label such as "35.2.1" from `orbits`;
- a fiducial, all d² vectors as rows, or all d² effects: as lists, an array, or objects of QuTiP or Qiskit;
- a `PreciseVector` or an `ExactSolution`;
- the path of a file.

Every function that can take long releases the GIL, stops at Ctrl-C, and takes these options:

time_limit
    Seconds, after which it raises TimeoutError.
threads
    The number of threads. The default is the CPUs that Slurm gave the job, or else all. No result depends on it.
progress
    True shows a line on standard error, in a terminal or a notebook. A function is called with each `Progress`.

Bad input raises ValueError or TypeError, and a file that cannot be read or written raises OSError.
"""

from . import _core
from ._call import Progress, SicWarning
from ._files import read, write
from ._operators import Clifford, clifford, displacement
from ._precise import ExactSolution, PreciseVector, exact, refine
from ._sics import NAMES, Orbit, effects, fibonacci_lucas_dimensions, fiducial, naimark, orbits, vectors
from ._symmetry import Equivalence, Identification, Stabiliser, equivalence, identify, stabiliser
from ._tomography import Estimate, Fit, Mean, expectation, expectations, probabilities, reconstruct, sample
from ._verification import Verification, verify

__version__: str = _core.VERSION

__all__ = [
    "NAMES",
    "Clifford",
    "Equivalence",
    "Estimate",
    "ExactSolution",
    "Fit",
    "Identification",
    "Mean",
    "Orbit",
    "PreciseVector",
    "Progress",
    "SicWarning",
    "Stabiliser",
    "Verification",
    "clifford",
    "displacement",
    "effects",
    "equivalence",
    "exact",
    "expectation",
    "expectations",
    "fibonacci_lucas_dimensions",
    "fiducial",
    "identify",
    "naimark",
    "orbits",
    "probabilities",
    "read",
    "reconstruct",
    "refine",
    "sample",
    "stabiliser",
    "vectors",
    "verify",
    "write",
]

"""Reading and writing fiducials, frames and exact solutions."""

from __future__ import annotations

from typing import Literal, TypeAlias, overload

from . import _core
from ._arrays import ComplexArray
from ._call import Call, ProgressOption
from ._checks import Path, flag, optional_whole, optional_word, path_text
from ._given import File, SicLike, given
from ._precise import ExactSolution, PreciseVector, exact_solution

Precise: TypeAlias = PreciseVector | list[PreciseVector] | ExactSolution


@overload
def read(
    path: Path,
    *,
    precise: Literal[False] = False,
    variable: str | None = None,
    input_format: str | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> ComplexArray: ...


@overload
def read(
    path: Path,
    *,
    precise: Literal[True],
    variable: str | None = None,
    input_format: str | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> Precise: ...


def read(
    path: Path,
    *,
    precise: bool = False,
    variable: str | None = None,
    input_format: str | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> ComplexArray | Precise:
    """The fiducial in a file, of shape (d,), or its frame with one vector a row. Nothing is verified.

    The format is recognised by its content: text, JSON, CSV, .npy, .npz, .mat, .xlsx, the published sets, and what
    other programs print. Floats come back as they were written, and longer numbers as unit vectors.

    Parameters
    ----------
    precise
        Keep every digit. The result is then a `PreciseVector`, a list of them for a frame, or an `ExactSolution`.
    variable
        The variable, member, sheet or column to read, in a file that has several.
    input_format
        How the numbers are laid out, where the content leaves that open. The error then lists the choices.

    Examples
    --------
    >>> write("fiducial.txt", 5, digits=50)
    >>> read("fiducial.txt").shape
    (5,)
    >>> read("fiducial.txt", precise=True)
    <PreciseVector: d = 5, not verified>
    """
    file = File(path_text(path), optional_word("variable", variable), optional_word("input_format", input_format))
    with Call(time_limit, threads, progress) as call:
        if not flag("precise", precise):
            return _core.read(file, call)
        held = _core.read_precisely(file, call)
    if "exact" in held:
        return exact_solution(held["exact"])
    if "frame" in held:
        return [PreciseVector(tuple(vector)) for vector in held["frame"]]
    return PreciseVector(tuple(held["fiducial"]))


def write(
    path: Path,
    sic: SicLike,
    *,
    format: str | None = None,
    frame: bool = False,
    digits: int | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> None:
    """Write a fiducial or a frame as unit vectors, or an exact solution. The file is written whole or not at all.

    Your own numbers are not verified, and the file claims nothing about them. For other arrays, use `numpy.save`.

    Parameters
    ----------
    format
        "text", "json", "csv", "npy", "npz", "mat", "matlab", "mathematica", "gp" or "scott-grassl". By default the
        extension chooses. An exact solution stays exact in "json" and "gp".
    frame
        Write all d² vectors of a fiducial's SIC.
    digits
        Round your own numbers to this many significant digits. Anything else is computed until so many hold.

    Examples
    --------
    >>> write("hesse.csv", [0, 1, -1], frame=True)
    >>> read("hesse.csv").shape
    (9, 3)
    """
    format = optional_word("format", format)
    frame = flag("frame", frame)
    digits = optional_whole("digits", digits)
    with Call(time_limit, threads, progress) as call:
        _core.write(path_text(path), given(sic), format, frame, digits, call)

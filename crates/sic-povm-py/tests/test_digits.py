"""Many digits, and exact solutions."""

import json
from decimal import Decimal, localcontext
from pathlib import Path

import numpy as np
import pytest

import sic_povm


@pytest.mark.parametrize("sic", [1, 2, 3, 4, 7, "7.2.1", "hoggar"])
def test_more_digits_give_the_same_vector(sic):
    precise = sic_povm.refine(sic, 60)
    assert np.allclose(precise, sic_povm.fiducial(sic), atol=1e-13, rtol=0)
    assert sic_povm.verify(precise, digits=60)


def test_the_digits_are_those_of_the_closed_form():
    (real, imaginary), _ = sic_povm.refine([0.888, 0.325 + 0.325j], 100).strings
    with localcontext() as context:
        context.prec = 120
        square = Decimal(real) ** 2 + Decimal(imaginary) ** 2
        assert abs(square - (3 + Decimal(3).sqrt()) / 6) < Decimal("1e-100")


def test_files_keep_every_digit_or_say_that_they_do_not():
    precise = sic_povm.refine(6, 80)
    sic_povm.write("psi.json", precise)
    again = sic_povm.read("psi.json", precise=True)
    assert [*map(Decimal, np.ravel(again.strings))] == [*map(Decimal, np.ravel(precise.strings))]
    sic_povm.write("psi.txt", 6, digits=80)
    assert sic_povm.verify("psi.txt", digits=80)
    sic_povm.write("frame.txt", precise, frame=True)
    assert sic_povm.verify(sic_povm.read("frame.txt", precise=True), digits=75)
    with pytest.warns(sic_povm.SicWarning, match="digits were lost") as caught:
        sic_povm.write("psi.npy", precise)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("d", [2, 3, 4, 5, 19, 124])
def test_an_exact_solution_is_proven_again_from_its_file(d):
    solution = sic_povm.exact(d)
    sic_povm.write("exact.json", solution)
    again = sic_povm.read("exact.json", precise=True)
    assert (solution.proven, again.proven, again.json) == (True, False, solution.json)
    assert sic_povm.verify(again).exact
    assert np.array_equal(sic_povm.read("exact.json"), solution)
    assert sic_povm.equivalence(solution, d) is not None
    assert sic_povm.verify(solution.evaluate(300), digits=300)


def test_a_changed_exact_solution_is_not_proven():
    held = json.loads(sic_povm.exact(19).json)
    held["seeds"][1][1][0] = "5"
    Path("changed.json").write_text(json.dumps(held))
    report = sic_povm.verify("changed.json")
    assert (report.is_sic, report.exact) == (None, False) and report.reason


def test_a_multiplet_stands_for_the_orbit_that_was_asked_for():
    solution = sic_povm.exact(9, orbit="9.1.2")
    assert (solution.labels, solution.orbit) == (("9.1.1", "9.1.2"), "9.1.2")
    assert sic_povm.verify(solution).exact
    sic_povm.write("value.txt", solution)
    values = [solution, solution.evaluate(40), sic_povm.refine(solution, 40), sic_povm.read("value.txt")]
    assert all(np.allclose(value, sic_povm.fiducial("9.1.2")) for value in values)
    assert np.allclose(solution.evaluate(40, orbit="9.1.1"), sic_povm.fiducial(9))

    sic_povm.write("whole.json", solution)
    assert sic_povm.read("whole.json", precise=True).labels == solution.labels
    with pytest.raises(ValueError, match="no multiplet"):
        sic_povm.exact(4).evaluate(20, orbit="4.1.1")

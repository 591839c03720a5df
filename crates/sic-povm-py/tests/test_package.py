"""What the wheel installs."""

import doctest
import importlib
import importlib.metadata
import importlib.resources
import inspect
import json
import pickle
import pkgutil
import signal
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

import numpy as np
import pytest

import sic_povm

SIC = Path(sysconfig.get_path("scripts"), "sic")
MODULES = ["sic_povm", *(module.name for module in pkgutil.iter_modules(sic_povm.__path__, "sic_povm."))]


@pytest.mark.parametrize("name", MODULES)
def test_the_docstrings_hold(name):
    assert doctest.testmod(importlib.import_module(name)).failed == 0


def test_every_public_function_has_an_example():
    for name in sic_povm.__all__:
        item = getattr(sic_povm, name)
        assert not inspect.isfunction(item) or ">>>" in item.__doc__, name


def test_numpy_is_the_only_dependency(in_new_process):
    assert importlib.metadata.requires("sic-povm") == ["numpy>=1.24"]
    program = """
        import sys, numpy, numpy.random, numpy.typing
        before = set(sys.modules)
        import sic_povm
        sic_povm.reconstruct(2, {"01": 5}, target=[1, 0])
        print(*{name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names - {"numpy"})
    """
    assert in_new_process(program) == "sic_povm\n"


def test_the_wheel_is_typed_and_serves_every_python():
    assert importlib.resources.files("sic_povm").joinpath("py.typed").is_file()
    assert "Tag: cp310-abi3-" in importlib.metadata.distribution("sic-povm").read_text("WHEEL")
    assert sic_povm.__version__ == importlib.metadata.version("sic-povm")


def test_results_can_be_pickled():
    results = [
        sic_povm.orbits(7),
        sic_povm.verify(4),
        sic_povm.refine(4, 30),
        sic_povm.exact(4),
        sic_povm.stabiliser(4),
        sic_povm.identify(4),
        sic_povm.expectation(2, [1, 2, 3, 4], "X"),
    ]
    assert pickle.loads(pickle.dumps(results)) == results
    estimate = sic_povm.reconstruct(2, [1, 2, 3, 4])
    assert np.array_equal(pickle.loads(pickle.dumps(estimate)), estimate.matrix)


@pytest.mark.parametrize("command", [[SIC], [sys.executable, "-m", "sic_povm"]])
def test_the_command_gives_its_three_statuses(command):
    def verify(text):
        return subprocess.run([*command, "verify", "-", "--json"], input=text, capture_output=True, text=True)

    assert json.loads(verify("[0, 1, -1]").stdout)["is_sic"] is True
    assert [verify(text).returncode for text in ["[0, 1, -1]", "[1, 2, 3]", "words"]] == [0, 1, 2]


@pytest.mark.parametrize("d", [4, 7, 19, 60])
def test_the_command_constructs_the_same_vector(d):
    subprocess.run([SIC, "solve", str(d), "--method", "stark", "-o", "psi.npy"], check=True)
    assert np.array_equal(np.load("psi.npy"), sic_povm.fiducial(d))


def test_the_command_stops_with_no_traceback():
    command = [SIC, "solve", "1000", "--run-dir", "run", "--threads", "1"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not Path("run").exists():
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 130

import subprocess
import sys
import textwrap

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def random_vector():
    rng = np.random.default_rng(1)

    def make(d):
        vector = rng.normal(size=d) + 1j * rng.normal(size=d)
        return vector / np.linalg.norm(vector)

    return make


@pytest.fixture
def in_new_process():
    """Run a program that should succeed, and give what it printed. One that hangs fails."""

    def run(program):
        command = [sys.executable, "-c", textwrap.dedent(program)]
        ran = subprocess.run(command, capture_output=True, text=True, timeout=300)
        assert ran.returncode == 0, ran.stderr
        return ran.stdout

    return run

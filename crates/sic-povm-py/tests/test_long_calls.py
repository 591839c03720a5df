"""Signals, time limits, progress, threads and forks. No test here depends on how fast the machine is."""

import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import sic_povm

# Each of these takes minutes at the least.
LONG_CALLS = {
    "fiducial": lambda **options: sic_povm.fiducial(2000, **options),
    "refine": lambda **options: sic_povm.refine(sic_povm.fiducial(60), 100_000, **options),
    "exact": lambda **options: sic_povm.exact(39604, **options),
    "reconstruct": lambda **options: sic_povm.reconstruct(
        2, np.arange(4**5), parts=5, target=np.ones(32), resamples=10**6, **options
    ),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_a_time_limit_ends_the_call(name):
    with pytest.raises(TimeoutError, match="time limit"):
        LONG_CALLS[name](time_limit=0.1)
    assert sic_povm.verify(4, time_limit=float("inf"))


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_ends_the_call(name):
    """The signal comes from another thread once the work has begun, so the call must have released the GIL."""
    begun = threading.Event()

    def interrupt():
        if begun.wait(timeout=100):
            os.kill(os.getpid(), signal.SIGINT)

    # A shell starts a job in the background with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        LONG_CALLS[name](progress=lambda _: begun.set(), time_limit=100)
    assert sic_povm.verify(4)


def test_work_that_cannot_stop_is_left_behind():
    os.mkfifo("pipe")
    with pytest.raises(TimeoutError):
        sic_povm.read("pipe", time_limit=0.1, threads=1)
    assert sic_povm.verify(4, threads=1)


def test_a_listener_runs_on_the_calling_thread_and_may_stop_the_work():
    def listener(progress):
        assert progress.stage and sic_povm.verify(4)
        raise KeyError(threading.get_ident())

    with pytest.raises(KeyError, match=str(threading.get_ident())):
        sic_povm.fiducial(2000, progress=listener)


def test_the_line_of_progress_is_drawn_and_wiped(monkeypatch):
    written = []

    class Screen:
        def write(self, text):
            written.append(text)
            if len(written) == 2:
                raise KeyboardInterrupt

        def flush(self):
            pass

    monkeypatch.setattr(sys, "stderr", Screen())
    with pytest.raises(KeyboardInterrupt):
        sic_povm.fiducial(2000, progress=True)
    first, _, last = written
    assert first.startswith("\r[") and last == "\r" + " " * (len(first) - 1) + "\r"


def test_calls_are_silent_by_default(capfd):
    sic_povm.fiducial(100)
    assert capfd.readouterr() == ("", "")


def test_python_threads_can_call_at_once():
    with ThreadPoolExecutor(8) as executor:
        found = list(executor.map(sic_povm.fiducial, range(4, 28)))
    assert all(np.array_equal(psi, sic_povm.fiducial(len(psi))) for psi in found)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("asked", [5, 100])
def test_the_threads_asked_for_are_started_once_as_far_as_they_are_usable(in_new_process, asked):
    program = f"""
        import os, sic_povm
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
        before = len(os.listdir("/proc/self/task"))
        for d in range(4, 20):
            sic_povm.fiducial(d, threads={asked})
        print(len(os.listdir("/proc/self/task")) - before)
    """
    assert in_new_process(program) == f"{min(asked, 16)}\n"


def test_forked_workers_do_not_hang(in_new_process):
    program = """
        import multiprocessing, numpy, sic_povm
        expected = sic_povm.fiducial(60)
        for _ in range(2):
            with multiprocessing.get_context("fork").Pool(2) as pool:
                found = pool.map_async(sic_povm.fiducial, [60] * 4).get(timeout=100)
            print(all(numpy.array_equal(psi, expected) for psi in [*found, sic_povm.fiducial(60)]))
    """
    assert in_new_process(program) == "True\nTrue\n"

"""What every long call shares: its time limit, its threads, its progress and its warnings."""

from __future__ import annotations

import logging
import shutil
import sys
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from . import _core
from ._checks import flag, real, whole

# How a notice begins that the user should see. The others go to the logger.
WARNING = "warning: "

# The least time before the line of progress is drawn, and between two drawings.
REDRAW_SECONDS = 0.1


class SicWarning(UserWarning):
    """Something unusual about input that was accepted, such as negative counts, or digits that a format lost."""


@dataclass(frozen=True)
class Progress:
    """How far one stage of a computation has come. A `progress` function gets one up to twenty times a second.

    >>> print(Progress("checking overlaps", 30, 120))
    checking overlaps: 25%
    """

    stage: str
    """What is being done, in words for a person. The wording may change."""
    done: int
    total: int | None
    """The units of work in the stage, where that is known."""

    def __str__(self) -> str:
        return f"{self.stage}: {self.done / self.total:.0%}" if self.total else self.stage


ProgressOption: TypeAlias = bool | Callable[[Progress], object]


class ProgressLine:
    """One line on standard error. It is redrawn after a carriage return, which terminals and notebooks both obey."""

    def __init__(self) -> None:
        self.started = time.monotonic()
        self.drawn = self.started
        self.width = 0

    def __call__(self, progress: Progress) -> None:
        now = time.monotonic()
        if now - self.drawn < REDRAW_SECONDS:
            return
        self.drawn = now
        # A line that wraps could not be redrawn.
        room = shutil.get_terminal_size().columns - 1
        text = f"[{now - self.started:.0f} s] {progress}"[:room]
        self.write(text.ljust(self.width))
        self.width = len(text)

    def wipe(self) -> None:
        if self.width:
            self.write(" " * self.width + "\r")

    @staticmethod
    def write(text: str) -> None:
        if sys.stderr is not None:
            sys.stderr.write("\r" + text)
            sys.stderr.flush()


class Call:
    """The options of one call, as the compiled part reads them. Use it in a `with` of the public function itself."""

    def __init__(
        self, time_limit: float | None = None, threads: int | None = None, progress: ProgressOption = False
    ) -> None:
        self.time_limit = None if time_limit is None else real("time_limit", time_limit)
        self.threads = None if threads is None else whole("threads", threads, 1, _core.MAX_THREADS)
        self.notices: list[str] = []
        self.on_notice = self.notices.append
        self.line: ProgressLine | None = None
        self.on_progress: Callable[[str, int, int | None], object] | None = None
        if callable(progress):
            self.listen(progress)
        elif flag("progress, unless it is a function,", progress):
            self.line = ProgressLine()
            self.listen(self.line)

    def listen(self, listener: Callable[[Progress], object]) -> None:
        self.on_progress = lambda stage, done, total: listener(Progress(stage, done, total))

    def __enter__(self) -> Call:
        return self

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        if self.line is not None:
            self.line.wipe()
        for notice in self.notices:
            if notice.startswith(WARNING) and failure is None:
                # Level 3 is the caller of the public function.
                warnings.warn(notice.removeprefix(WARNING), SicWarning, stacklevel=3)
            else:
                logging.getLogger("sic_povm").info(notice)

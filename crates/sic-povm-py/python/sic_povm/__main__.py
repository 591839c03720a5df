"""The command `sic`, which is also `python -m sic_povm`."""

import signal
import sys

from . import _core


def main() -> int:
    """Run the command with the arguments of the process, and return its exit status."""
    # The command handles Ctrl-C itself. Python's handler would add a traceback afterwards.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command(["sic", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())

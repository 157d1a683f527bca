"""The `ladsim` command. Qt is loaded only by the commands that show the window."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence

from ladsim_gui.formats.error_log import error_report, log_error
from ladsim_gui.formats.errors import InputError

__all__ = ["main"]

EXIT_BAD_INPUT, EXIT_INTERRUPTED = 2, 130
_NEW_OBJECTS_PER_COLLECTION = 20_000  # A run keeps nearly all that it makes.


def _parser(*, owns_process: bool) -> argparse.ArgumentParser:
    """Loads the program, which is most of the time that a command takes."""
    if owns_process:
        # Our arrays are too small to gain from threads, and idle ones spin.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        gc.disable()  # Loading makes no garbage.
    from ladsim_gui.cli.parser import build_parser

    if owns_process:
        gc.freeze()
        gc.set_threshold(_NEW_OBJECTS_PER_COLLECTION)
        gc.enable()
    return build_parser()


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, or the process's own, and return its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Old consoles have no prime or degree sign.
    parsed = _parser(owns_process=arguments is None).parse_args(arguments)
    try:
        code: int = parsed.handler(parsed)
        sys.stdout.flush()
    except InputError as error:
        print(f"ladsim: {error}", file=sys.stderr)
        return EXIT_BAD_INPUT
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Without this Python complains again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    except Exception as error:
        log_error(error_report(error))
        raise
    return code

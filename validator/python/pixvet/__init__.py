"""Judges PNG and WebP files against their specifications, decodes them, and repairs them.

    report = pixvet.check("upload.png", timeout=2)
    if report.verdict == "valid":
        pixels = numpy.asarray(pixvet.decode("upload.png"))

A source is a path, a buffer or a binary file. Every function releases the GIL, and takes the same
options: `engine` ("reference", "fast" or "both"), `timeout` in seconds, and the limits of the
command, such as `max_pixels` and `max_memory`.
"""
import importlib
import types

from . import _native
from ._errors import DamagedError, Error, NoFrameError, UndecidedError
from ._functions import Fixed, check, decode, fix
from ._image import Image
from ._records import Cause, Clause, Context, Finding, Repair, Report

__all__ = ["Cause", "Clause", "Context", "DamagedError", "Error", "Finding", "Fixed", "Image",
           "NoFrameError", "Repair", "Report", "UndecidedError", "check", "decode", "fix"]
__version__: str = _native.VERSION


def __getattr__(name: str) -> types.ModuleType:
    """Dask is optional, and slow to import, so pixvet.dask is loaded only when it is used."""
    if name == "dask":
        return importlib.import_module(".dask", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

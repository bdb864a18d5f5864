"""The keywords that every function takes."""
import difflib
import operator
import time
from collections.abc import Mapping
from typing import Any, Callable, NamedTuple

from . import _native

Option = int | float | str | None

ENGINES = {"reference": _native.ENGINE_REFERENCE, "fast": _native.ENGINE_FAST,
           "both": _native.ENGINE_BOTH}
LIMITS = ["max_file_size", "max_pixels", "max_total_pixels", "max_prefix_groups", "max_inflated",
          "max_metadata", "max_total_metadata", "max_memory", "max_findings"]
SECONDS_BETWEEN_QUESTIONS = 0.02


class Settings(NamedTuple):
    """For one call of the library, which asks now and then for signals and for the time."""

    engine: int
    limits: dict[str, int]
    is_too_late: Callable[[], bool] | None
    seconds_between_questions: float

    @property
    def max_file_size(self) -> int:
        return self.limits.get("max_file_size", _native.MAX_FILE_SIZE)


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    number = operator.index(value)
    if not least <= number <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {number}")
    return number


def settings_from(options: Mapping[str, Option]) -> Settings:
    """An option that is None has its default. The timeout starts to run here."""
    known = ["engine", "timeout", *LIMITS]
    for name in options:
        if name not in known:
            close = difflib.get_close_matches(name, known, 1)
            raise TypeError(f"unknown option {name!r}"
                            + (f"; did you mean {close[0]!r}?" if close else ""))
    given = {name: value for name, value in options.items() if value is not None}
    limits = {name: whole_number(name, value, int(name == "max_findings"), 2**64 - 1)
              for name, value in given.items() if name in LIMITS}

    engine = given.get("engine", "reference")
    if not isinstance(engine, str) or engine not in ENGINES:
        raise ValueError(f"engine must be 'reference', 'fast' or 'both', not {engine!r}")

    timeout = given.get("timeout")
    if timeout is None:
        return Settings(ENGINES[engine], limits, None, SECONDS_BETWEEN_QUESTIONS)
    if isinstance(timeout, bool) or not isinstance(timeout, (int, float)):
        raise TypeError(f"timeout must be a number of seconds, not {type(timeout).__name__}")
    if not timeout > 0:
        raise ValueError(f"timeout must be above 0, not {timeout}")
    deadline = time.monotonic() + timeout
    return Settings(ENGINES[engine], limits, lambda: time.monotonic() >= deadline,
                    min(SECONDS_BETWEEN_QUESTIONS, timeout / 4))

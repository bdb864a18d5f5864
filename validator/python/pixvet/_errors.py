"""What pixvet raises, beside OSError for a file and TypeError or ValueError for an argument."""
from ._records import Report


class Error(ValueError):
    """The file cannot give what was asked of it. `report` has all that was found."""

    def __init__(self, message: str, report: Report) -> None:
        super().__init__(message, report)  # both, so that it can be pickled
        self.report = report

    def __str__(self) -> str:
        return f"{self.report.path}: {self.args[0]}"


class DamagedError(Error):
    """The pixels do not survive the file's faults."""


class UndecidedError(Error):
    """A limit or the timeout was reached first."""


class NoFrameError(Error, IndexError):
    """The file has no such frame."""

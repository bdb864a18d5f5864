"""The functions of the package."""
from fractions import Fraction
from typing import NamedTuple

from . import _native
from ._errors import DamagedError, Error, NoFrameError, UndecidedError
from ._image import Image
from ._options import Option, settings_from, whole_number
from ._records import Repair, Report, parse_report
from ._sources import PathLike, SourceLike, open_source


def check(source: SourceLike, *, name: PathLike | None = None, **options: Option) -> Report:
    """Judges a file. Whatever it holds, the result is a report; only reading it can raise.

    `name` stands in for the source's own in the report, and its extension is held against the
    content. After a limit or the timeout, the verdict is "undecided" unless an error was found.
    """
    settings = settings_from(options)
    with open_source(source, name, settings.max_file_size) as opened:
        return parse_report(_native.check(opened, settings))


def _decode_error(status: int, report: Report, frame: int | None) -> Error:
    if status == _native.DECODE_NO_FRAME:
        return NoFrameError(f"there is no frame {frame}; the last is {(report.frames or 1) - 1}",
                            report)
    if status == _native.DECODE_DAMAGED:
        reasons = [report.cause.message] if report.cause else []
        reasons += [str(finding) for finding in report.findings if finding.severity == "error"]
        return DamagedError(": ".join(["the pixels are lost", *reasons[:1]]), report)
    reasons = [finding.message for finding in report.findings if finding.rule.startswith("tool/")]
    return UndecidedError(": ".join(["decoding did not finish", *reasons[:1]]), report)


def decode(source: SourceLike, frame: int | None = None, *, salvage: bool = False,
           eight_bits: bool = False, name: PathLike | None = None, **options: Option) -> Image:
    """The still image, or an animation's canvas after a frame, counted from 0.

    An invalid file decodes if its pixels survive, so look at the image's `report`. Otherwise this
    raises an Error; with `salvage` it gives what can be had, and the rest transparent black.
    `eight_bits` rounds the samples of a 16-bit PNG.
    """
    index = _native.STILL_IMAGE if frame is None else whole_number("frame", frame, 0, 2**63 - 1)
    flags = ((_native.DECODE_SALVAGE if salvage else 0)
             | (_native.DECODE_8_BITS if eight_bits else 0))
    settings = settings_from(options)
    with open_source(source, name, settings.max_file_size) as opened:
        status, text, image, *duration = _native.decode(opened, settings, index, flags, Image)
    report = parse_report(text)
    if image is None:
        raise _decode_error(status, report, frame)
    image.report = report
    image.duration = Fraction(duration[0], duration[1]) if duration[1] else None
    return image


class _DataAndRepairs(NamedTuple):
    data: bytes
    repairs: list[Repair]


class Fixed(_DataAndRepairs):
    """The pair (data, repairs). Without repairs, data is the file as it was."""

    outcome: str  # "repaired", "unchanged", or "damaged" if the pixels are suspect or lost
    reason: str | None  # why a damaged file was left alone
    before: Report
    after: Report


def fix(source: SourceLike, *, unsafe: bool = False, name: PathLike | None = None,
        **options: Option) -> Fixed:
    """Repairs what it can without changing a pixel. The source itself is never written to.

    Faults may remain, so look at `after`. `unsafe` also allows the repairs that drop or reinterpret
    something. At a limit or the timeout this raises UndecidedError.
    """
    settings = settings_from(options)
    with open_source(source, name, settings.max_file_size) as opened:
        outcome, reason, data, repairs, before, after = _native.fix(
            opened, settings, _native.FIX_UNSAFE if unsafe else 0)
        if outcome == "undecided":
            raise UndecidedError(f"the repair did not finish: {reason}", parse_report(before))
        fixed = Fixed(opened.read_whole() if data is None else data, [*map(Repair, repairs)])
    fixed.outcome, fixed.reason = outcome, reason
    fixed.before, fixed.after = parse_report(before), parse_report(after)
    return fixed

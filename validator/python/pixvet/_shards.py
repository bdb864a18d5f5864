"""Reports on files, and on the members of tar and zip shards. Nothing that they hold can raise."""
import os
import stat
import tarfile
import zipfile
from collections.abc import Iterator, Mapping
from typing import IO, Callable, NamedTuple

from . import _native
from ._functions import check
from ._options import Option, settings_from
from ._records import Report, parse_report
from ._sources import PIECE_SIZE, Source

IMAGE_SUFFIXES = (".png", ".apng", ".webp")
TAR_SUFFIXES = (".tar", ".tar.gz", ".tgz", ".tar.bz2", ".tbz2", ".tar.xz", ".txz")
SHARD_SUFFIXES = (*TAR_SUFFIXES, ".zip")


class Entry(NamedTuple):
    """A file or a shard. Workers may have other working directories, so it is opened in full."""

    name: str
    absolute_path: str


class Plan(NamedTuple):
    all_files: bool
    options: Mapping[str, Option]

    def wants(self, name: str) -> bool:
        return self.all_files or name.lower().endswith(IMAGE_SUFFIXES)


def is_shard(name: str) -> bool:
    return name.lower().endswith(SHARD_SUFFIXES)


def unreadable(name: str, error: Exception) -> Report:
    cause = getattr(error, "strerror", None) or str(error) or type(error).__name__
    cause = " ".join(cause.replace("\0", " ").split())
    return parse_report(_native.unreadable(os.fsencode(name), os.fsencode(cause)))


def open_regular_file(entry: Entry) -> IO[bytes]:
    """Opening a pipe would wait for ever."""
    if not stat.S_ISREG(os.stat(entry.absolute_path).st_mode):
        raise OSError("it is not a regular file")
    return open(entry.absolute_path, "rb")


class ForwardOnly:
    """A compressed member could seek backwards only by starting again, so it is read once."""

    def __init__(self, file: IO[bytes]) -> None:
        self.read = file.read


def member_report(shard: Entry, member: str, size: int, open_member: Callable[[], IO[bytes] | None],
                  plan: Plan, in_place: bool) -> Report:
    name = f"{shard.name}::{member}".replace("\0", "\\0")
    settings = settings_from(plan.options)
    try:
        if size > settings.max_file_size:  # the library refuses it unread
            oversized = Source(lambda offset, count: b"", size, os.fsencode(name))
            report = parse_report(_native.check(oversized, settings))
        else:
            file = open_member()
            assert file
            with file:
                report = check(file if in_place else ForwardOnly(file), name=name, **plan.options)
    except Exception as error:  # each decompressor has exceptions of its own
        report = unreadable(name, error)
    return Report({**report.to_dict(), "shard": shard.name, "member": member})


class StrictTarInfo(tarfile.TarInfo):
    """tarfile takes a damaged or missing header for the end, and would hide the members lost."""

    @classmethod
    def frombuf(cls, buf: bytes | bytearray, encoding: str, errors: str) -> "StrictTarInfo":
        try:
            return super().frombuf(buf, encoding, errors)
        except tarfile.HeaderError as error:
            if buf == bytes(tarfile.BLOCKSIZE):
                raise
            cut = len(buf) < tarfile.BLOCKSIZE
            raise tarfile.ReadError("the tar data is cut short" if cut else str(error)) from error


def tar_reports(shard: Entry, file: IO[bytes], plan: Plan) -> Iterator[Report]:
    with tarfile.open(fileobj=file, tarinfo=StrictTarInfo) as tar:
        for info in tar:
            if info.isfile() and plan.wants(info.name):
                yield member_report(shard, info.name, info.size, lambda: tar.extractfile(info),
                                    plan, in_place=tar.fileobj is file)
        # A zeroed header also reads as the end. And a compressor's checksum comes last.
        while tar.fileobj and (rest := tar.fileobj.read(PIECE_SIZE)):
            if rest.count(0) != len(rest):
                raise tarfile.ReadError("data follows the end of the tar members")


def zip_reports(shard: Entry, file: IO[bytes], plan: Plan) -> Iterator[Report]:
    with zipfile.ZipFile(file) as archive:
        for info in archive.infolist():
            if not info.filename.endswith("/") and plan.wants(info.filename):
                yield member_report(shard, info.filename, info.file_size,
                                    lambda: archive.open(info), plan, in_place=False)


def reports_of(entry: Entry, plan: Plan) -> Iterator[Report]:
    """A broken shard gives the reports of the members before the break, and one on itself."""
    try:
        with open_regular_file(entry) as file:
            if not is_shard(entry.name):
                yield check(file, name=entry.name, **plan.options)
            elif entry.name.lower().endswith(TAR_SUFFIXES):
                yield from tar_reports(entry, file, plan)
            else:
                yield from zip_reports(entry, file, plan)
    except Exception as error:  # likewise
        report = unreadable(entry.name, error)
        yield Report({**report.to_dict(), "shard": entry.name}) if is_shard(entry.name) else report

"""Paths, buffers and binary files, in the form that the library reads."""
import contextlib
import io
import os
import tempfile
from collections.abc import Iterator
from typing import Any, Callable, NamedTuple, Protocol

# Up to here a file is read at once. A larger one is read piece by piece, which needs the GIL.
WHOLE_FILE_MAX = 16 << 20
PIECE_SIZE = 1 << 20


class BinaryFile(Protocol):
    def read(self, size: int, /) -> bytes | None: ...


PathLike = str | os.PathLike[str] | os.PathLike[bytes]
SourceLike = PathLike | bytes | bytearray | memoryview | BinaryFile


class Source(NamedTuple):
    content: bytes | memoryview | Callable[[int, int], bytes]  # a function takes offset and count
    size: int
    name: bytes

    def read_whole(self) -> bytes:
        return self.content(0, self.size) if callable(self.content) else bytes(self.content)


def read_up_to(file: BinaryFile, count: int) -> bytes:
    """Fewer bytes only at the end of the file. One read of a pipe or a raw file may give fewer."""
    pieces = []
    while count > 0:
        piece = file.read(count)
        if piece is None:
            raise BlockingIOError("the file is not blocking, and has no bytes ready")
        if isinstance(piece, str):
            raise TypeError("the file is open as text; open it with mode 'rb'")
        if not piece:
            break
        pieces.append(piece)
        count -= len(piece)
    return b"".join(pieces)


def seekable_source(file: Any, name: bytes, max_file_size: int) -> Source:
    start = file.tell()
    file.seek(0, os.SEEK_END)
    size = max(file.tell() - start, 0)

    def read_at(offset: int, count: int) -> bytes:
        file.seek(start + offset)
        return read_up_to(file, count)

    if size > min(WHOLE_FILE_MAX, max_file_size):
        return Source(read_at, size, name)
    content = read_at(0, size)
    return Source(content, len(content), name)


@contextlib.contextmanager
def stream_source(file: BinaryFile, name: bytes, max_file_size: int) -> Iterator[Source]:
    """Copies a file that cannot seek. One byte over the limit is enough to show that it is over."""
    with tempfile.SpooledTemporaryFile(WHOLE_FILE_MAX) as spool:
        while piece := read_up_to(file, min(PIECE_SIZE, max_file_size + 1 - spool.tell())):
            spool.write(piece)
        spool.seek(0)
        yield seekable_source(spool, name, max_file_size)


@contextlib.contextmanager
def file_source(file: Any, name: bytes, max_file_size: int) -> Iterator[Source]:
    """From the file's position to its end. If it can seek, it is left where it was."""
    if isinstance(file, io.TextIOBase):
        raise TypeError("the file is open as text; open it with mode 'rb'")
    if not (hasattr(file, "seekable") and file.seekable()):
        with stream_source(file, name, max_file_size) as source:
            yield source
        return
    start = file.tell()
    try:
        yield seekable_source(file, name, max_file_size)
    finally:
        file.seek(start)


def as_buffer(source: Any) -> memoryview | None:
    try:
        return memoryview(source)
    except TypeError:
        return None


@contextlib.contextmanager
def open_source(source: SourceLike, name: PathLike | None, max_file_size: int) -> Iterator[Source]:
    """The name is the report's path, and its extension is held against the content."""
    is_path = isinstance(source, (str, os.PathLike))
    own_name: Any = source if is_path else getattr(source, "name", None)
    if name is None:
        name = own_name if is_path or isinstance(own_name, str) else "-"
    encoded = os.fsencode(name)

    if isinstance(source, (str, os.PathLike)):
        with open(source, "rb", buffering=0) as file, \
                file_source(file, encoded, max_file_size) as opened:
            yield opened
    elif (view := as_buffer(source)) is not None:
        with view:
            yield Source(view if view.c_contiguous else view.tobytes(), view.nbytes, encoded)
    elif hasattr(source, "read"):
        with file_source(source, encoded, max_file_size) as opened:
            yield opened
    else:
        raise TypeError("the source must be a path, a buffer or a binary file, "
                        f"not {type(source).__name__}")

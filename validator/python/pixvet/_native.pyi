from typing import Any, Callable, TypeVar

_Source = tuple[bytes | memoryview | Callable[[int, int], bytes], int, bytes]
_Settings = tuple[int, dict[str, int], Callable[[], bool] | None, float]
_Image = TypeVar("_Image", bound=Pixels)

VERSION: str
MAX_FILE_SIZE: int
STILL_IMAGE: int
DECODE_8_BITS: int
DECODE_SALVAGE: int
DECODE_DAMAGED: int
DECODE_NO_FRAME: int
FIX_UNSAFE: int
ENGINE_REFERENCE: int
ENGINE_FAST: int
ENGINE_BOTH: int

class Pixels:
    def __buffer__(self, flags: int, /) -> memoryview: ...

# Reports come as JSON text.
def check(source: _Source, settings: _Settings, /) -> bytes: ...
def unreadable(path: bytes, cause: bytes, /) -> bytes: ...

# The status, the report, the image, and the two parts of its duration.
def decode(
    source: _Source, settings: _Settings, frame: int, flags: int, image_class: type[_Image], /
) -> tuple[int, bytes, _Image | None, int, int]: ...

# The outcome, its reason, the new bytes, the repairs, and the reports before and after.
def fix(
    source: _Source, settings: _Settings, flags: int, /
) -> tuple[str, str | None, bytes | None, list[dict[str, Any]], bytes, bytes]: ...

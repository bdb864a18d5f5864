"""Decoded pixels."""
from fractions import Fraction
from typing import Any, cast

from . import _native
from ._records import Report


class Image(_native.Pixels):
    """RGBA samples, with no gamma correction and no premultiplying.

    It is a writable buffer of the shape (height, width, 4), so numpy.asarray takes it without a
    copy. The samples of a 16-bit PNG are uint16 in the machine's byte order, and all others uint8.
    """

    report: Report
    duration: Fraction | None  # of a frame of an animation, in seconds

    @property
    def _view(self) -> memoryview:
        return memoryview(cast(Any, self))

    @property
    def shape(self) -> tuple[int, int, int]:
        return cast(tuple[int, int, int], self._view.shape)

    @property
    def height(self) -> int:
        return self.shape[0]

    @property
    def width(self) -> int:
        return self.shape[1]

    @property
    def depth(self) -> int:
        """Bits in a sample: 8 or 16."""
        return 8 * self._view.itemsize

    def tobytes(self) -> bytes:
        return self._view.tobytes()

    def __repr__(self) -> str:
        return f"<Image {self.width}x{self.height} RGBA, {self.depth} bits>"

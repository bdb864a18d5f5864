"""The faults that the selftest plants: each replaces one piece of text in one file."""
import platform
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    name: str
    target: str  # the one that must find it
    path: str
    sound: str
    faulty: str
    needs_simd: bool = False

    def planted_in(self, source: str) -> str:
        if source.count(self.sound) != 1:
            raise ValueError(f"fault {self.name} needs {self.sound!r} to occur once in {self.path}")
        return source.replace(self.sound, self.faulty)

    def runs_here(self) -> bool:
        return not self.needs_simd or platform.machine() in ("x86_64", "aarch64")


FAULTS = [
    # In one engine: the other one shows them.
    Fault("paeth-tie", "png", "validator/fast/png/unfilter.c",
          "high <= pivot ? low : c", "high < pivot ? low : c"),
    Fault("palette-off-by-one", "png", "validator/fast/png/indices.c",
          "survey->largest < job->palette_size", "survey->largest <= job->palette_size"),
    Fault("simd-tail-overrun", "png", "validator/fast/png/vector_expand.h",
          "x + RGBA_IN_VECTOR <= width;", "x + RGBA_IN_VECTOR <= width + (width > 16);",
          needs_simd=True),
    Fault("window-unchecked", "zlib", "validator/fast/png/inflater.h",
          "distance > inflater->declared_window", "distance > MAX_DISTANCE"),
    Fault("distance-off-by-one", "zlib", "validator/fast/png/inflater.h",
          "distance > available", "distance > available + 1"),
    Fault("select-tie", "vp8l", "validator/reference/vp8l/transforms.c",
          "distance_to_l < distance_to_t", "distance_to_l <= distance_to_t"),
    Fault("color-transform-sign", "vp8l", "validator/reference/vp8l/transforms.c",
          "byte < 128 ? byte", "byte <= 128 ? byte"),
    Fault("cache-bits-12", "vp8l", "validator/fast/vp8l/image.c",
          "cache_bits <= VP8L_MAX_CACHE_BITS", "cache_bits <= VP8L_MAX_CACHE_BITS + 1"),
    Fault("transform-repeated", "webp", "validator/fast/vp8l/transforms.c",
          "(vp8l_place_of(transforms, kind) < transforms->count ||",
          "(vp8l_place_of(transforms, kind) + 1 < transforms->count ||"),
    Fault("wide-copy-overrun", "webp", "validator/fast/vp8l/pixel_loop.h",
          "length + COPY_STEP <= room", "length + COPY_STEP / 2 <= room"),

    # In what the engines share: only a writer or an outside decoder shows them.
    Fault("adam7-step", "generated", "spec-tables/constants.c",
          ".first_row = 4, .column_step = 4,", ".first_row = 4, .column_step = 8,"),
    Fault("distance-map-typo", "generated", "spec-tables/constants.c",
          "{7, 6},  {-7, 6}", "{7, 6},  {-7, 5}"),
    Fault("length-table-typo", "oracles", "spec-tables/constants.c", "{163, 5}", "{164, 5}"),
    Fault("walk-misses-method", "oracles", "validator/container/png/header.c",
          '"filter_method", 0, 0,', '"filter_method", 0, 1,'),
    Fault("walk-false-alarm", "oracles", "validator/container/png/header.c",
          '{"truecolour", 8 | 16,', '{"truecolour", 8,'),

    # In the walk, where only a sanitizer shows it, and only on a file that is damaged twice.
    Fault("read-past-cut", "webp", "validator/diagnosis/riff_as_text.c",
          "file_chunks(session, length.declared)",
          "{RIFF_HEADER_SIZE, length.declared, length.declared}"),

    # On the way out of a failed allocation.
    Fault("leak-without-memory", "api", "validator/fast/png/decode.c",
          "release(session, decoder.scratch);",
          "release(session, decoder.inflater ? decoder.scratch : NULL);"),
]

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
          "survey->largest < job->png.palette_size", "survey->largest <= job->png.palette_size"),
    Fault("simd-tail-overrun", "png", "validator/fast/png/vector_expand.h",
          "x + RGBA_IN_VECTOR <= width;", "x + RGBA_IN_VECTOR <= width + (width > 16);",
          needs_simd=True),
    Fault("window-unchecked", "zlib", "validator/fast/png/inflater_state.h",
          "distance > inflater->declared_window", "distance > MAX_DISTANCE"),
    Fault("distance-off-by-one", "zlib", "validator/fast/png/inflater_state.h",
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
    Fault("vp8-hev-threshold", "vp8", "validator/reference/vp8/loop_filter.c",
          "level >= 40", "level > 40"),
    Fault("vp8-chroma-dc-cap", "vp8", "validator/fast/vp8/header.c",
          "last)], 132)", "last)], 133)"),
    Fault("vp8-empty-partition", "vp8", "validator/fast/vp8/decode.c",
          "i >= frame->band.rows", "i > frame->band.rows"),
    Fault("vp8-above-right", "webp", "validator/fast/vp8/band.c",
          "band->above.y[width - 1], 4)", "band->above.y[width - 1], 3)"),
    Fault("always-limit", "vp8l", "validator/fast/vp8l/decode.c",
          "if (decoder->refused || halted(session))", "if (decoder)"),

    # Only in large images.
    Fault("needs-300-rows", "png", "validator/fast/png/decode.c",
          "if (decoder->y == 0)\n        decoder->above",
          "if (decoder->y == 0 || decoder->y >= 300)\n        decoder->above"),
    Fault("needs-second-part", "png", "validator/fast/png/unfilter.c",
          "c[i] = part->upper_left[i];", "c[i] = 0;"),
    Fault("needs-5000-columns", "webp", "validator/fast/vp8/band.c",
          "struct vp8_row_pair pair = {.width = job->width}",
          "struct vp8_row_pair pair = {.width = job->width < 5000 ? job->width : 4999}"),
    Fault("needs-second-window", "png", "validator/fast/png/inflater.c",
          "memmove(inflater->start, inflater->out - kept, kept);",
          "memmove(inflater->start + kept / 2, inflater->out - kept + kept / 2, kept - kept / 2);"),

    # In what the engines share: only a writer or an outside decoder shows them.
    Fault("adam7-step", "generated", "spec-tables/constants.c",
          ".first_row = 4, .column_step = 4,", ".first_row = 4, .column_step = 8,"),
    Fault("distance-map-typo", "generated", "spec-tables/constants.c",
          "{7, 6},  {-7, 6}", "{7, 6},  {-7, 5}"),
    Fault("length-table-typo", "oracles", "spec-tables/constants.c", "{163, 5}", "{164, 5}"),
    Fault("vp8-step-typo", "oracles", "spec-tables/vp8_constants.c",
          "20,  21,  21,  22,  22,  23,", "20,  21,  22,  22,  22,  23,"),
    Fault("needs-second-frame", "oracles", "validator/container/webp/animation.c",
          "? DISPOSE_CLEAR : DISPOSE_NONE", "? DISPOSE_NONE : DISPOSE_NONE"),
    Fault("apng-first-frame-blends", "oracles", "validator/container/png/animation.c",
          "animation->frames_begun > 1", "animation->frames_begun > 0"),
    Fault("walk-misses-method", "oracles", "validator/container/png/header.c",
          '"filter_method", 0, 0,', '"filter_method", 0, 1,'),
    Fault("walk-false-alarm", "oracles", "validator/container/png/header.c",
          '{"truecolour", 8 | 16,', '{"truecolour", 8,'),

    # In the walk, where only a sanitizer shows it, and only on a file that is damaged twice.
    Fault("read-past-cut", "webp", "validator/diagnosis/riff_as_text.c",
          "file_chunks(session, length.declared);\n    struct riff_chunk chunk;\n    while (conv",
          "{RIFF_HEADER_SIZE, length.declared, length.declared};\n"
          "    struct riff_chunk chunk;\n    while (conv"),

    # Only in a file that changes while it is read.
    Fault("trusts-second-read", "api", "validator/container/webp/image.c",
          "if (!same_dimensions(size, scope->survey.bitstream_size)) {", "if (false) {"),

    # On the way out of a failed allocation.
    Fault("leak-without-memory", "api", "validator/fast/png/decode.c",
          "release(session, decoder.scratch);",
          "release(session, decoder.inflater ? decoder.scratch : NULL);"),
]

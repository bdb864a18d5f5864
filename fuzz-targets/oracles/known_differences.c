/*
 * The errors that zlib, libpng or libwebp let pass without a word, and why. Add a row only after
 * reading the clause: an error that an oracle accepts may well be a false alarm of ours.
 */
#include <string.h>

#include "fuzz-targets/oracles/oracles.h"
#include "fuzz-targets/support/choices.h"

enum reach {
    ITSELF,
    WHOLE_FILE, /* the oracle then sees other chunks than we do, so no error can be compared */
};

/* A finding is covered if both its rule and its chunk are listed. A final * matches any ending. */
struct difference {
    const char *rules, *chunks;
    enum reach reach;
    const char *reason;
};

static const struct difference differences[] = {
    {"zlib/distance-beyond-window", "*", ITSELF,
     "zlib holds a match to the declared window only if it reaches out of the output buffer"},

    {"*", "acTL fcTL fdAT cICP mDCV cLLI", ITSELF, "libpng 1.6.39 skips these chunks as unknown"},
    {"zlib/* deflate/* png/surplus-data", "IDAT", ITSELF,
     "libpng drops the stream soon after the last row; zlib judges these rules on bare streams"},
    {"zlib/* deflate/* png/iccp-trailing-bytes", "iCCP", ITSELF,
     "libpng drops the stream once it has as many bytes as the profile claims"},
    {"png/chunk-repeated", "iCCP", ITSELF, "libpng lets a second profile replace the first"},
    {"png/data-after-iend", "*", ITSELF, "libpng stops reading at IEND"},
    {"png/ihdr-not-first", "*", ITSELF, "libpng lets chunks that it does not know precede IHDR"},
    {"png/reserved-bit", "*", ITSELF, "libpng skips such a chunk as unknown, as decoders may"},
    {"png/palette-index png/hist-zero", "*", ITSELF,
     "libpng looks at no index when it expands the palette"},
    {"png/plte-exceeds-depth", "*", WHOLE_FILE,
     "libpng drops the entries that no index can reach, and measures hIST by the rest"},
    {"png/srgb-gama-mismatch png/srgb-chrm-mismatch", "*", ITSELF,
     "libpng allows values that are close to the required ones"},
    {"png/integer-range png/phys-unit", "pHYs", ITSELF, "libpng stores these fields unchecked"},
    {"png/splt-order png/splt-name png/splt-name-repeated png/splt-depth", "*", ITSELF,
     "libpng checks only that sPLT holds whole entries"},
    {"png/exif-after-idat", "*", ITSELF, "libpng 1.6.39 predates the rule"},
    {"png/exif-header", "*", ITSELF, "libpng checks only the two byte order letters"},
    {"png/keyword png/iccp-name", "*", ITSELF,
     "libpng checks no name's characters, nor the length of tEXt's"},
    {"png/text-layout", "*", ITSELF, "libpng takes tEXt with no separator for a bare keyword"},
    {"png/text-null png/itxt-null png/itxt-utf8 png/itxt-language-tag", "*", ITSELF,
     "libpng hands text on without reading it"},
    {"png/itxt-compression-method", "*", ITSELF, "libpng ignores it if the text is not compressed"},

    {"vp8l/predictor-mode", "*", ITSELF, "libwebp takes four bits, and 14 and 15 as mode 0"},
    {"vp8l/lone-leaf-length", "*", ITSELF, "libwebp reads no bits for a lone symbol of any length"},
    {"vp8l/simple-symbol-range", "*", ITSELF, "libwebp drops such a symbol and uses the other"},
    {"vp8l/truncated", "*", ITSELF, "libwebp reads on into the pad byte or the next chunk"},
    {"riff/fourcc riff/pad-nonzero webp/vp8x-reserved webp/anmf-reserved", "*", ITSELF,
     "libwebp never looks at these"},
    {"webp/flag-missing", "*", ITSELF, "libwebp does not compare the flags with the content"},
    {"webp/anim-size", "*", ITSELF, "libwebp counts the pad byte as ANIM's sixth"},
    {"webp/frame-size-mismatch", "*", ITSELF, "libwebp takes a frame's size from its bitstream"},
    {"riff/stray-bytes", "ANMF", WHOLE_FILE,
     "libwebp drops a frame in which it finds no bitstream, and never checks its fields"},
    {"riff/chunk-size riff/stray-bytes", "*", ITSELF,
     "libwebp reads nothing after a simple file's image, and lets a chunk pass its frame's end"},
    {"riff/line-endings", "*", ITSELF,
     "it stands in for the file's other errors, which may lie where libwebp reads nothing"},
    {"riff/size riff/size-odd", "*", WHOLE_FILE, "libwebp ignores what lies past the RIFF size"},
    {"webp/bitstream-repeated webp/vp8x-missing webp/lossless-extra-chunk webp/chunk-order", "*",
     WHOLE_FILE, "libwebp stops at a simple file's first image, and finds other chunks anywhere"},
    {"webp/chunk-in-frame webp/frame-empty webp/frame-bitstream-repeated "
     "webp/still-in-animation riff/pad-missing",
     "*", WHOLE_FILE,
     "libwebp ends a frame after its bitstream, wherever ANMF's size says it ends"},
};

static bool lists(const char *patterns, const char *word)
{
    for (size_t length; *patterns; patterns += length + (patterns[length] == ' ')) {
        length = strcspn(patterns, " ");
        const bool open_ended = patterns[length - 1] == '*';
        if (strncmp(patterns, word, length - open_ended) == 0 && (open_ended || !word[length]))
            return true;
    }
    return false;
}

static const struct difference *difference_for(const struct pixvet_finding *finding)
{
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (lists(differences[i].rules, finding->rule->id) &&
            lists(differences[i].chunks, finding->chunk ? finding->chunk : ""))
            return &differences[i];
    return NULL;
}

const struct pixvet_finding *unexplained_error(const struct pixvet_report *report)
{
    const struct pixvet_finding *first = NULL;
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        const struct difference *known = difference_for(finding);
        if (known && known->reach == WHOLE_FILE)
            return NULL;
        if (!first && !known && finding->rule->severity == PIXVET_ERROR)
            first = finding;
    }
    return first;
}

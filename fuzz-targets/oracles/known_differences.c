/*
 * The errors that zlib, libpng or libwebp let pass without a word, and why. Add a row only after
 * reading the clause: an error that an oracle accepts may well be a false alarm of ours.
 */
#include <string.h>

#include "fuzz-targets/oracles/oracles.h"
#include "fuzz-targets/support/choices.h"

enum reach {
    ITSELF,
    ALL_LATER, /* from here on, the oracle reads other bytes than we do, or none */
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
    {"zlib/* deflate/*", "IDAT", ITSELF,
     "libpng drops the stream soon after the last row; zlib judges these rules on bare streams"},
    {"png/data-after-iend", "*", ITSELF, "libpng stops reading at IEND"},
    {"png/palette-index", "*", ITSELF, "libpng checks no index when it expands the palette"},
    {"png/plte-exceeds-depth", "*", ITSELF, "libpng drops the entries that no index can reach"},

    {"vp8l/predictor-mode", "*", ITSELF, "libwebp takes four bits, and 14 and 15 as mode 0"},
    {"vp8l/lone-leaf-length", "*", ITSELF, "libwebp reads no bits for a lone symbol of any length"},
    {"vp8l/simple-symbol-range", "*", ITSELF, "libwebp drops such a symbol and uses the other"},
    {"vp8l/truncated", "*", ITSELF, "libwebp reads on into the pad byte or the next chunk"},
    {"riff/fourcc riff/pad-nonzero webp/anmf-reserved", "*", ITSELF,
     "libwebp never looks at these"},
    {"riff/size", "*", ALL_LATER, "libwebp ignores what lies past the RIFF size"},
    {"webp/bitstream-repeated webp/vp8x-missing", "*", ALL_LATER,
     "libwebp stops reading a simple file after its first image"},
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
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        const struct difference *known = difference_for(finding);
        if (known && known->reach == ALL_LATER)
            break;
        if (!known && finding->rule->severity == PIXVET_ERROR)
            return finding;
    }
    return NULL;
}

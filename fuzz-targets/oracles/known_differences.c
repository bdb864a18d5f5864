/*
 * The errors that zlib, libpng or libwebp let pass without a word, and why. Add a row only after
 * reading the clause: an error that an oracle accepts is more often a false alarm of ours.
 */
#include <string.h>

#include "fuzz-targets/oracles/oracles.h"
#include "fuzz-targets/support/choices.h"

/* An error is covered if both its rule and its chunk are listed. NULL stands for any. */
static const struct {
    const char *rules, *chunks, *reason;
} differences[] = {
    {"zlib/distance-beyond-window", NULL,
     "zlib holds a match to the declared window only if it reaches out of the output buffer"},

    {NULL, "acTL fcTL fdAT cICP mDCV cLLI", "libpng 1.6.39 skips these chunks as unknown"},
    {"png/data-after-iend", NULL, "libpng stops reading at IEND"},

    {"vp8l/predictor-mode", NULL, "libwebp takes the low four bits, and 14 and 15 as mode 0"},
    {"vp8l/lone-leaf-length", NULL, "libwebp reads no bits for a lone symbol of any length"},
    {"vp8l/simple-symbol-range", NULL, "libwebp drops such a symbol, and uses the other one"},
    {"vp8l/truncated", NULL, "libwebp reads on into the pad byte or the next chunk"},
};

static bool lists(const char *words, const char *word)
{
    if (!words)
        return true;
    for (size_t length; word && *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (strncmp(words, word, length) == 0 && word[length] == '\0')
            return true;
    }
    return false;
}

const char *known_difference(const struct pixvet_finding *finding)
{
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (lists(differences[i].rules, finding->rule->id) &&
            lists(differences[i].chunks, finding->chunk))
            return differences[i].reason;
    return NULL;
}

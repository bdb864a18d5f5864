/*
 * Add a row only after reading the clause: an error that an oracle accepts may well be a false
 * alarm of ours. Give it the narrowest condition that the bytes allow.
 */
#include "fuzz-targets/oracles/known_differences.h"

#include "fuzz-targets/oracles/scenes.h"
#include "fuzz-targets/support/choices.h"

/* A finding is covered if its rule and its chunk are listed, and the condition holds. */
struct difference {
    const char *rules, *chunks;                   /* a final * matches any ending */
    bool (*condition)(const struct scene *scene); /* NULL if telling would take a second decoder */
    const char *reason;
};

static const struct difference differences[] = {
    {"icc/* exif/* xmp/*", "*", NULL,
     "image decoders hand metadata on unread; the icc and xmp targets have oracles of their own"},

    {"png/cicp-* png/mdcv-* png/clli-* png/integer-range png/chunk-order", "cICP mDCV cLLI", NULL,
     "libpng 1.6.39 skips these chunks as unknown"},
    {"png/chunk-repeated", "cICP mDCV cLLI iCCP", follows_its_like,
     "libpng 1.6.39 skips the first three, and lets a second profile replace the first"},
    {"png/data-after-iend", "*", is_past_iend, "libpng stops reading at IEND"},
    {"png/ihdr-not-first", "*", first_chunk_is_not_ihdr,
     "libpng lets chunks that it does not know precede IHDR"},
    {"png/reserved-bit", "*", type_has_reserved_bit,
     "libpng skips such a chunk as unknown, as decoders may"},
    {"png/hist-zero", "hIST", NULL, "libpng does not compare the histogram with the pixels"},
    {"png/plte-exceeds-depth png/hist-length", "PLTE hIST", palette_exceeds_depth,
     "libpng drops the entries that no index can reach, and measures hIST by the rest"},
    {"png/srgb-gama-mismatch", "gAMA sRGB", gamma_is_not_srgb, "libpng allows a close value"},
    {"png/srgb-chrm-mismatch", "cHRM sRGB", chromaticities_are_not_srgb,
     "libpng allows close values"},
    {"png/integer-range", "pHYs", byte_is_above_127, "libpng stores these fields unchecked"},
    {"png/phys-unit", "pHYs", byte_is_above_1, "libpng stores the unit unchecked"},
    {"png/splt-depth", "sPLT", byte_is_no_depth, "libpng takes any depth but 8 for 16"},
    {"png/splt-name-repeated", "sPLT", follows_its_like, "libpng does not compare the names"},
    {"png/splt-order", "sPLT", NULL, "libpng does not compare the frequencies"},
    {"png/exif-after-idat", "eXIf", follows_idat, "libpng 1.6.39 predates the rule"},
    {"png/exif-header", "eXIf", lacks_tiff_magic, "libpng checks only the two byte order letters"},
    {"png/keyword png/iccp-name png/splt-name", "*", has_bad_keyword,
     "libpng checks no name's characters, nor the length of tEXt's"},
    {"png/text-layout", "tEXt", lacks_separator, "libpng takes such a chunk for a bare keyword"},
    {"png/text-null png/itxt-null", "*", has_nul_in_text, "libpng hands text on unread"},
    {"png/itxt-utf8", "iTXt", may_hold_more_than_ascii, "libpng hands text on unread"},
    {"png/itxt-language-tag", "iTXt", has_language_tag, "libpng hands the tag on unread"},
    {"png/itxt-compression-method", "iTXt", byte_is_not_0,
     "libpng ignores it if the text is not compressed"},

    {"vp8l/predictor-mode", "*", NULL, "libwebp takes four bits, and 14 and 15 as mode 0"},
    {"vp8l/lone-leaf-length", "*", NULL, "libwebp reads no bits for a lone symbol of any length"},
    {"vp8l/simple-symbol-range", "*", NULL, "libwebp drops such a symbol and uses the other"},
    {"vp8l/truncated vp8/partition-short vp8/first-partition vp8/token-partitions", "*",
     has_bytes_after_chunk, "libwebp reads on into the pad byte or the next chunk"},
    {"vp8/partition-start", "*", byte_is_above_127, "libwebp decodes some picture from it"},
    {"vp8/clamping-needed", "*", NULL, "libwebp always clamps"},
    {"webp/alph-raw-size", "ALPH", NULL, "libwebp ignores raw alpha past the last pixel"},
    {"riff/fourcc", "*", type_is_not_ascii, "libwebp skips such a chunk as unknown"},
    {"riff/pad-nonzero", "*", byte_is_not_0, "libwebp never looks at a pad byte"},
    {"webp/vp8x-reserved", "VP8X", vp8x_sets_reserved_bits, "readers must ignore these bits"},
    {"webp/anmf-reserved", "ANMF", anmf_sets_reserved_bits, "readers must ignore these bits"},
    {"webp/flag-missing", "*", NULL, "libwebp does not compare the flags with the content"},
    {"webp/anim-size webp/anmf-size", "ANIM ANMF", lacks_one_byte_of_fields,
     "libwebp counts the pad byte as the last of the fields"},
    {"webp/canvas-mismatch", "*", is_in_frame_or_simple_file,
     "libwebp heeds VP8X only as the first chunk"},
    {"webp/frame-size-mismatch webp/frame-outside-canvas", "*", is_in_frame_or_simple_file,
     "libwebp takes a frame's size from its bitstream"},
    {"riff/line-endings", "*", NULL,
     "it stands in for the file's other errors, which may lie where libwebp reads nothing"},
};

/*
 * From the top-level chunk of such a finding on, libwebp sees other chunks than we do, or none.
 * Errors in the chunks before it are still compared.
 */
static const struct difference partings[] = {
    {"riff/chunk-size riff/stray-bytes riff/pad-missing", "*", is_in_frame_or_simple_file,
     "libwebp reads nothing after a simple file's image, lets a chunk pass its frame's end, and "
     "drops a frame in which it finds no bitstream"},
    {"riff/size riff/size-odd", "*", NULL, "libwebp ignores what lies past the RIFF size"},
    {"webp/vp8x-missing", "*", is_in_frame_or_simple_file,
     "libwebp takes ALPH and a lossy image without VP8X"},
    {"webp/chunk-order", "*", NULL, "libwebp finds chunks anywhere"},
    {"webp/chunk-in-frame webp/frame-empty webp/frame-bitstream-repeated webp/still-in-animation",
     "*", NULL, "libwebp ends a frame after its bitstream, wherever ANMF's size says it ends"},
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

static bool is_covered(const struct difference *table, size_t count,
                       const struct pixvet_finding *finding, const struct scene *scene)
{
    for (const struct difference *row = table; row < table + count; row++)
        if (lists(row->rules, finding->rule->id) &&
            lists(row->chunks, finding->chunk ? finding->chunk : "") &&
            (!row->condition || row->condition(scene)))
            return true;
    return false;
}

/* The offset from which libwebp's view of the file is not ours; SIZE_MAX if it never is. */
static size_t parting_of(const struct pixvet_report *report, const uint8_t *file, size_t size)
{
    /* Of a file that starts with its image, libwebp reads no more. */
    const struct plain_chunk first = scene_at(file, size, FIRST_RIFF_CHUNK).outer;
    const bool is_simple = file[0] == 'R' && (has_type(&first, "VP8 ") || has_type(&first, "VP8L"));
    size_t parting = is_simple ? first.start + 8 + first.size : SIZE_MAX;
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        struct scene scene = scene_at(file, size, finding->offset);
        if (!is_covered(partings, COUNT_OF(partings), finding, &scene))
            continue;
        if (scene.offset < FIRST_RIFF_CHUNK) /* the views part where the RIFF size ends */
            scene = scene_at(file, size, (int64_t)low_first(file + 4, 4) + 8);
        if (scene.outer.start < parting)
            parting = scene.outer.start;
    }
    return parting;
}

const struct pixvet_finding *unexplained_error(const struct pixvet_report *report,
                                               const uint8_t *file, size_t size)
{
    const size_t parting = size > 0 ? parting_of(report, file, size) : 0;
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        const struct scene scene = scene_at(file, size, finding->offset);
        if (finding->rule->severity == PIXVET_ERROR && scene.offset < parting &&
            !is_covered(differences, COUNT_OF(differences), finding, &scene) &&
            !is_covered(partings, COUNT_OF(partings), finding, &scene))
            return finding;
    }
    return NULL;
}

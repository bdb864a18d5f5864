/* Which clause a decoder has misread if it fails on a feature. */
#include "file_features.h"

enum rank {
    RANK_SIZE,
    RANK_FORMAT,
    RANK_CODING,
    RANK_RULE,
};

/* The first row of the file's format whose stem begins the name counts. */
static const struct feature_row {
    const char *stem, *spec, *section;
    enum rank rank;
} rows[] = {
    {"depth-", "png3", "7.2", RANK_FORMAT},
    {"grey", "png3", "6.1", RANK_FORMAT},
    {"rgb", "png3", "6.1", RANK_FORMAT},
    {"indexed", "png3", "11.2.2", RANK_FORMAT},
    {"PLTE", "png3", "11.2.2", RANK_FORMAT},
    {"tRNS", "png3", "11.3.1.1", RANK_CODING},
    {"gAMA", "png3", "11.3.2.2", RANK_CODING},
    {"sBIT", "png3", "11.3.2.4", RANK_CODING},
    {"bKGD", "png3", "11.3.4.1", RANK_CODING},
    {"interlaced", "png3", "8.1", RANK_CODING},
    {"filter-paeth", "png3", "9.4", RANK_CODING},
    {"filter-average", "png3", "9.3", RANK_CODING},
    {"filter-", "png3", "9.2", RANK_CODING},
    {"data-chunk", "png3", "11.2.3", RANK_CODING},
    {"zlib-small-window", "rfc1950", "2.2", RANK_CODING},
    {"deflate-stored", "rfc1951", "3.2.4", RANK_CODING},
    {"deflate-fixed", "rfc1951", "3.2.6", RANK_FORMAT},
    {"deflate-blocks", "rfc1951", "3.2.3", RANK_CODING},
    {"deflate-cop", "rfc1951", "3.2.5", RANK_CODING},
    {"deflate-", "rfc1951", "3.2.7", RANK_CODING},
    {"frame-offset", "png3", "11.3.6.2", RANK_CODING},
    {"dispose-", "png3", "11.3.6.2", RANK_CODING},
    {"blend", "png3", "11.3.6.2", RANK_CODING},
    {"animated", "png3", "4.9", RANK_FORMAT},
    {"frames-over", "png3", "4.9", RANK_FORMAT},
    {"hidden-still", "png3", "11.3.6.2", RANK_CODING},

    {"padding-", "rfc9649", "2.3", RANK_CODING},
    {"VP8X", "rfc9649", "2.7", RANK_FORMAT},
    {"frame-offset", "rfc9649", "2.7.1.1", RANK_CODING},
    {"dispose-", "rfc9649", "2.7.1.1", RANK_CODING},
    {"blend", "rfc9649", "2.7.1.1", RANK_CODING},
    {"overwrite", "rfc9649", "2.7.1.1", RANK_CODING},
    {"animated", "rfc9649", "2.7.2", RANK_FORMAT},
    {"frames-over", "rfc9649", "2.7.2", RANK_FORMAT},
    {"alpha-", "rfc9649", "2.7.1.2", RANK_CODING},
    {"lossy", "rfc9649", "2.5", RANK_FORMAT},
    {"lossless", "rfc9649", "2.6", RANK_FORMAT},
    {"vp8l-predictor", "rfc9649", "3.5.1", RANK_CODING},
    {"vp8l-cross-color", "rfc9649", "3.5.2", RANK_CODING},
    {"vp8l-subtract", "rfc9649", "3.5.3", RANK_CODING},
    {"vp8l-color-indexing", "rfc9649", "3.5.4", RANK_CODING},
    {"vp8l-copies", "rfc9649", "3.6.2.2", RANK_CODING},
    {"vp8l-color-cache", "rfc9649", "3.6.2.3", RANK_CODING},
    {"vp8l-simple-code", "rfc9649", "3.7.2.1.1", RANK_FORMAT},
    {"vp8l-normal-code", "rfc9649", "3.7.2.1.2", RANK_FORMAT},
    {"vp8l-groups", "rfc9649", "3.7.2.2", RANK_CODING},

    {"vp8-partitions-", "rfc6386", "9.5", RANK_CODING},
    {"vp8-segment", "rfc6386", "9.3", RANK_CODING},
    {"vp8-simple-filter", "rfc6386", "15.2", RANK_CODING},
    {"vp8-normal-filter", "rfc6386", "15.3", RANK_CODING},
    {"vp8-sharpness", "rfc6386", "15.4", RANK_CODING},
    {"vp8-level-deltas", "rfc6386", "9.4", RANK_CODING},
    {"vp8-quantizer-deltas", "rfc6386", "9.6", RANK_CODING},
    {"vp8-probability-", "rfc6386", "13.4", RANK_CODING},
    {"vp8-never-clamps", "rfc6386", "9.2", RANK_CODING},
    {"vp8-chroma-", "rfc6386", "12.2", RANK_CODING},
    {"vp8-luma-", "rfc6386", "12.3", RANK_CODING},
    {"vp8-subblock-", "rfc6386", "12.3", RANK_CODING},
    {"vp8-category-", "rfc6386", "13.2", RANK_CODING},
    {"vp8-trailing-zeros", "rfc6386", "13.3", RANK_CODING},
    {"vp8-skips", "rfc6386", "13.1", RANK_CODING},
    {"vp8-", "rfc6386", "9.1", RANK_FORMAT},
};

static const struct feature_row *row_of(const char *name, enum pixvet_format format)
{
    for (const struct feature_row *row = rows; row < rows + COUNT_OF(rows); row++) {
        const bool is_webp = !strcmp(row->spec, "rfc9649") || !strcmp(row->spec, "rfc6386");
        if (!strncmp(name, row->stem, strlen(row->stem)) &&
            (format == PIXVET_FORMAT_UNKNOWN || is_webp == (format == PIXVET_FORMAT_WEBP)))
            return row;
    }
    return NULL;
}

const struct pixvet_clause *general_clause(enum pixvet_format format)
{
    return format == PIXVET_FORMAT_WEBP ? pixvet_clause_find("rfc9649", "2")
                                        : pixvet_clause_find("png3", "15.3.3");
}

const struct pixvet_clause *feature_clause(const char *name, enum pixvet_format format)
{
    const struct pixvet_rule *rule = pixvet_rule_find(name);
    const struct feature_row *row = row_of(name, format);
    if (rule && rule->clause)
        return rule->clause;
    return row ? pixvet_clause_find(row->spec, row->section) : general_clause(format);
}

unsigned feature_rank(const char *name)
{
    const struct feature_row *row = row_of(name, PIXVET_FORMAT_UNKNOWN);
    return pixvet_rule_find(name) ? RANK_RULE : row ? row->rank : RANK_SIZE;
}

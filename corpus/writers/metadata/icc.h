/* An ICC profile as a list of tags, to change before it is laid out. */
#ifndef CORPUS_WRITERS_METADATA_ICC_H
#define CORPUS_WRITERS_METADATA_ICC_H

#include "corpus/writers/metadata/payloads.h"

enum {
    PROFILE_TAGS_MAX = 104,
    PROFILE_TAG_COUNT_AT = 128,
};

enum profile_model {
    MODEL_CURVES, /* A curve for grey, or a matrix and three curves. */
    MODEL_TABLES,
};

struct profile_tag {
    const char *signature;
    struct buf *data; /* Tags with the same buffer share their data. */
    size_t gap;       /* Zeros before the data, beside the padding. */
    size_t offset;    /* Set by lay_out_profile. */
};

struct profile_draft {
    struct pool *pool;
    struct dice *dice;
    unsigned version;
    const char *class_name;
    bool grey;
    struct profile_tag tags[PROFILE_TAGS_MAX];
    size_t tag_count;
};

/* The first three tags are 'desc', 'cprt' and 'wtpt'; those of the model follow. */
struct profile_draft *draft_profile(const struct payload_request *request, unsigned version,
                                    const char *class_name, enum profile_model model);
/* Replaces the tag's data, or adds the tag. */
struct profile_tag *set_profile_tag(struct profile_draft *draft, const char *signature,
                                    struct buf *data);
/* A new buffer with a type signature and its reserved bytes. */
struct buf *profile_type(struct pool *pool, const char *type);
/* A sound tag of a type that the profile's image could use: any that the checks look into. */
struct buf *sound_profile_type(const struct profile_draft *draft, const char *type);
struct buf *lay_out_profile(struct profile_draft *draft);

static inline size_t profile_entry_at(size_t tag)
{
    return PROFILE_TAG_COUNT_AT + 4 + 12 * tag;
}

void set_profile_number(struct buf *profile, size_t index, uint32_t value);

/* Changes the last 2048 bytes so that the whole has these checksums. */
void forge_checksums(struct buf *data, uint32_t adler, uint32_t crc);

#endif

/* tEXt, zTXt, iTXt and iCCP: a keyword, a few fields, and content that may be compressed. */
#ifndef CORPUS_RANDOM_PNG_TEXT_H
#define CORPUS_RANDOM_PNG_TEXT_H

#include "corpus/random/streams.h"

/* Any buffer may be changed, and its marks are kept. */
struct text_fields {
    const char *type;
    struct buf *keyword;
    bool is_compressed;
    struct buf *language, *translation; /* In iTXt. */
    struct buf *content;
    enum zlib_fault stream_fault;
};

struct text_fields random_text_fields(struct draft *draft, const char *type);
/* Everything before the content, and then the whole data of the chunk. */
struct buf *text_chunk_head(const struct text_fields *fields);
struct buf *text_chunk_data(struct draft *draft, const struct text_fields *fields);

#endif

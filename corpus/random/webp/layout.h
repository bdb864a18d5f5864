/* A sound WebP as a list of chunks, and that list as bytes. */
#ifndef CORPUS_RANDOM_WEBP_LAYOUT_H
#define CORPUS_RANDOM_WEBP_LAYOUT_H

#include "corpus/random/draft.h"
#include "corpus/writers/riff_writer.h"

enum {
    RIFF_FILE_HEADER = 12
};

void draft_webp(struct draft *draft);
/* Writes the chunks unless that is done, for a fault that goes into the bytes. Gives those. */
struct buf *write_webp_draft(struct draft *draft);
void finish_webp(struct draft *draft);

/* A chunk of a printable type that RFC 9649 does not define. */
struct chunk *unknown_riff_chunk(struct draft *draft);
/* Puts metadata or an unknown chunk at a rolled place where an extended file allows it. */
struct chunk *insert_roaming_chunk(struct draft *draft, struct chunk *chunk);
bool is_bitstream_chunk(const struct chunk *chunk);
/* Whether the frames leave some of the canvas bare, which allows the Alpha flag. */
bool may_bare_canvas(const struct draft *draft);

#endif

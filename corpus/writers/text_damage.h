/* What handling a file as text does to it. Each gives a new buffer, without marks. */
#ifndef CORPUS_WRITERS_TEXT_DAMAGE_H
#define CORPUS_WRITERS_TEXT_DAMAGE_H

#include "buf.h"

struct buf *replace_text(const struct buf *file, const char *old, const char *replacement);
/* Each byte from first to last becomes the replacement, which may be empty. */
struct buf *replace_range(const struct buf *file, unsigned first, unsigned last,
                          const char *replacement);
struct buf *latin1_to_utf8(const struct buf *file);
struct buf *clear_high_bits(const struct buf *file);

#define REPLACEMENT_CHARACTER "\xef\xbf\xbd"

#endif

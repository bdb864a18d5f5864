#include "fuzz-targets/mutator/transit.h"

#include <string.h>

#include "corpus/writers/text_damage.h"

static const struct buf *handle_as_text(struct dice *dice, const struct buf *file)
{
    static const char *const replacements[] = {REPLACEMENT_CHARACTER, "?", ""};
    switch (below(dice, 7)) {
    case 0:
        return replace_text(file, "\n", "\r\n");
    case 1:
        return replace_text(file, "\r\n", "\n");
    case 2:
        return latin1_to_utf8(file);
    case 3:
        return clear_high_bits(file);
    case 4:
        return replace_range(file, 0, 0, " ");
    case 5:
        return replace_range(file, 0x80, 0xff, PICK(dice, replacements));
    default:
        return file;
    }
}

void damage_in_transit(struct dice *dice, struct blob *file)
{
    static const char *const trailers[] = {"\n", "\r\n", REPLACEMENT_CHARACTER};
    struct pool pool = {0};
    adopt(file, handle_as_text(dice, buf_of(&pool, file->data, file->size)));
    pool_release(&pool);

    if (one_in(dice, 3)) {
        file->size = below(dice, file->size + 1);
    } else if (one_in(dice, 2)) {
        const char *trailer = PICK(dice, trailers);
        blob_append(file, (struct span){(const uint8_t *)trailer, strlen(trailer)});
    }
}

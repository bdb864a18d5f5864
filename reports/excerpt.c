#include "reports/excerpt.h"

#include <string.h>

bool read_excerpt(const struct pixvet_input *input, int64_t offset, struct excerpt *excerpt)
{
    if (!input || input->size == 0 || offset < 0 || (uint64_t)offset > input->size)
        return false;
    excerpt->start = (uint64_t)(offset - offset % EXCERPT_WIDTH);
    if (excerpt->start == input->size)
        excerpt->start -= EXCERPT_WIDTH;
    const uint64_t rest = input->size - excerpt->start;
    excerpt->count = rest < EXCERPT_WIDTH ? (size_t)rest : EXCERPT_WIDTH;
    excerpt->marked = (size_t)((uint64_t)offset - excerpt->start);
    if (input->read_at)
        return !input->read_at(input->user, excerpt->start, excerpt->bytes, excerpt->count);
    memcpy(excerpt->bytes, (const uint8_t *)input->memory + excerpt->start, excerpt->count);
    return true;
}

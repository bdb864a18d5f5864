/* The edits that know nothing of what is inside a chunk. */
#include "passes.h"

static bool drop_chunks(struct chunk_file *sketch, struct edit_place place)
{
    if (place.first + place.count > sketch->count)
        return false;
    draft_drop_chunks(sketch, place.first, place.count);
    return true;
}

/* Some chunks are legal only in pairs. */
static bool drop_type(struct chunk_file *sketch, struct edit_place place)
{
    if (place.chunk >= sketch->count)
        return false;
    const struct file_chunk model = sketch->chunks[place.chunk];
    size_t kept = 0;
    for (size_t i = 0; i < sketch->count; i++)
        if (!chunk_is(&sketch->chunks[i], model.type))
            sketch->chunks[kept++] = sketch->chunks[i];
    sketch->count = kept;
    return true;
}

static bool isolate_frame(struct chunk_file *sketch, struct edit_place place)
{
    return draft_isolate_frame(sketch, place.chunk);
}

static bool join_pieces(struct chunk_file *sketch, struct edit_place place)
{
    struct file_chunk *chunk = &sketch->chunks[place.chunk];
    size_t *splits = pool_take(sketch->pool, chunk->split_count, sizeof *splits), kept = 0;
    for (size_t i = 0; i < chunk->split_count; i++)
        if (i < place.first || i >= place.first + place.count)
            splits[kept++] = chunk->splits[i];
    chunk->splits = splits;
    chunk->split_count = kept;
    return true;
}

static bool mend_chunk(struct chunk_file *sketch, struct edit_place place)
{
    struct chunk_faults *faults = &sketch->chunks[place.chunk].faults;
    const bool is_faulty =
        faults->crc || faults->number || faults->missing || faults->pad || faults->lacks_pad;
    *faults = (struct chunk_faults){0};
    return is_faulty;
}

static bool mend_file(struct chunk_file *sketch, struct edit_place place)
{
    uint32_t *faults[] = {&sketch->faults.riff_size, &sketch->faults.frame_count,
                          &sketch->faults.flags};
    const bool is_faulty = *faults[place.first];
    *faults[place.first] = 0;
    return is_faulty;
}

void shrink_chunks(struct search *search)
{
    enum {
        LONGEST_FRAME = 3 /* ANMF, ALPH and 'VP8 '. */
    };
    for (size_t i = 0; i < 3; i++)
        try_edit(search, mend_file, (struct edit_place){.first = i});
    for (size_t i = search->draft->count; i-- > 0;)
        if (try_edit(search, isolate_frame, (struct edit_place){.chunk = i}))
            break;
    try_ranges(search, drop_chunks, 0, search->draft->count, true);
    for (size_t i = search->draft->count; i-- > 0;)
        try_edit(search, drop_type, (struct edit_place){.chunk = i});
    for (size_t count = LONGEST_FRAME; count; count--)
        for (size_t first = search->draft->count; first-- > 0;)
            try_edit(search, drop_chunks, (struct edit_place){0, first, count});
    for (size_t i = 0; i < search->draft->count; i++) {
        try_edit(search, mend_chunk, (struct edit_place){.chunk = i});
        try_ranges(search, join_pieces, i, search->draft->chunks[i].split_count, true);
    }
}

/* The tail counts as the chunk after the last. */
static struct byte_run *bytes_at(struct chunk_file *file, size_t chunk)
{
    return chunk < file->count ? &file->chunks[chunk].data : &file->tail;
}

static bool drop_bytes(struct chunk_file *sketch, struct edit_place place)
{
    struct byte_run *run = bytes_at(sketch, place.chunk);
    uint8_t *bytes = run_copy(sketch->pool, *run);
    memmove(bytes + place.first, bytes + place.first + place.count,
            run->size - place.first - place.count);
    *run = (struct byte_run){bytes, run->size - place.count};
    return true;
}

/* Entries of a palette and the like must go whole, so lengths are also tried as multiples. */
static bool drop_last_bytes(struct chunk_file *sketch, struct edit_place place)
{
    struct byte_run *run = bytes_at(sketch, place.chunk);
    const bool has_more = run->size > place.count;
    run->size -= has_more ? place.count : 0;
    return has_more;
}

static bool zero_bytes(struct chunk_file *sketch, struct edit_place place)
{
    struct byte_run *run = bytes_at(sketch, place.chunk);
    uint8_t *bytes = run_copy(sketch->pool, *run);
    memset(bytes + place.first, 0, place.count);
    const bool differs = memcmp(bytes, run->bytes, run->size) != 0;
    run->bytes = bytes;
    return differs;
}

/* Zeros in a coded stream only make other noise, and undo the work of shrink_images. */
static bool is_coded_image(const struct chunk_file *file, size_t index)
{
    return index < file->count && strlen(file->chunks[index].type) == 4 &&
           strstr("IDAT fdAT VP8L VP8  ALPH", file->chunks[index].type);
}

void shrink_chunk_data(struct search *search)
{
    for (size_t i = 0; i <= search->draft->count; i++) {
        for (size_t count = (size_t)3 * 128; count >= 3; count /= 2)
            while (try_edit(search, drop_last_bytes, (struct edit_place){i, 0, count}))
                continue;
        try_ranges(search, drop_bytes, i, bytes_at(search->draft, i)->size, true);
        if (!is_coded_image(search->draft, i))
            try_ranges(search, zero_bytes, i, bytes_at(search->draft, i)->size, false);
    }
}

#include "chunk_file.h"

#include "corpus/writers/riff_writer.h"

#include "corpus/writers/checksums.h"

enum {
    PNG_HEAD = 8,
    RIFF_HEAD = 12,
    CHUNK_HEAD = 8,
    ANMF_FIELDS = 16,
};

static uint32_t number_at(struct byte_run run, size_t offset, unsigned size, bool big_endian)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < size; i++) {
        const size_t at = offset + (big_endian ? i : size - 1 - i);
        value = value << 8 | (at < run.size ? run.bytes[at] : 0U);
    }
    return value;
}

uint32_t chunk_number(const struct chunk_file *file, const struct file_chunk *chunk, size_t offset,
                      unsigned size)
{
    return number_at(chunk->data, offset, size, file->is_png);
}

uint8_t *run_copy(struct pool *pool, struct byte_run run)
{
    uint8_t *copy = pool_take(pool, run.size, 1);
    return run.size ? memcpy(copy, run.bytes, run.size) : copy;
}

void chunk_set_number(const struct chunk_file *file, struct file_chunk *chunk, size_t offset,
                      unsigned size, uint32_t value)
{
    uint8_t *bytes = run_copy(file->pool, chunk->data);
    for (unsigned i = 0; i < size && offset + i < chunk->data.size; i++)
        bytes[offset + i] = (uint8_t)(value >> 8 * (file->is_png ? size - 1 - i : i));
    chunk->data.bytes = bytes;
}

struct file_chunk *chunk_file_find(const struct chunk_file *file, const char *type, size_t size)
{
    for (size_t i = 0; i < file->count; i++)
        if (chunk_is(&file->chunks[i], type) && file->chunks[i].data.size >= size)
            return &file->chunks[i];
    return NULL;
}

/* ---- What follows from the chunks ---- */

static uint32_t count_frames(const struct chunk_file *file)
{
    uint32_t count = 0;
    for (size_t i = 0; i < file->count; i++)
        count += chunk_is(&file->chunks[i], "fcTL");
    return count;
}

static uint32_t implied_flags(const struct chunk_file *file)
{
    static const struct {
        const char *type;
        uint32_t flag;
    } implications[] = {{"ICCP", HAS_ICC},
                        {"ALPH", HAS_ALPHA},
                        {"EXIF", HAS_EXIF},
                        {"XMP ", HAS_XMP},
                        {"ANIM", HAS_ANIMATION}};
    uint32_t flags = 0;
    for (const struct file_chunk *chunk = file->chunks; chunk < file->chunks + file->count;
         chunk++) {
        for (size_t i = 0; i < COUNT_OF(implications); i++)
            flags |= chunk_is(chunk, implications[i].type) ? implications[i].flag : 0;
        /* The alpha hint is the same bit of its byte. */
        flags |= chunk_is(chunk, "VP8L") ? chunk_number(file, chunk, 4, 1) & HAS_ALPHA : 0;
    }
    return flags;
}

/* ---- Reading ---- */

struct chunk_reader {
    struct chunk_file *file;
    size_t capacity;
    uint32_t next_number;
};

/* Takes a chunk from a run that holds at least its header. */
static struct file_chunk *take_chunk(struct chunk_reader *reader, struct byte_run *rest)
{
    struct chunk_file *file = reader->file;
    if (file->count == reader->capacity) {
        reader->capacity = 2 * reader->capacity + 8;
        struct file_chunk *more = pool_take(file->pool, reader->capacity, sizeof *more);
        file->chunks = file->count ? memcpy(more, file->chunks, file->count * sizeof *more) : more;
    }
    struct file_chunk *chunk = &file->chunks[file->count++];
    *chunk = (struct file_chunk){0};
    memcpy(chunk->type, rest->bytes + (file->is_png ? 4 : 0), 4);
    const uint32_t size = number_at(*rest, file->is_png ? 0 : 4, 4, file->is_png);
    const uint64_t whole = (uint64_t)size + (file->is_png ? 4 : size % 2);
    const struct byte_run body = run_from(*rest, CHUNK_HEAD);
    chunk->data = (struct byte_run){body.bytes, size < body.size ? size : body.size};
    chunk->faults.lacks_pad = !file->is_png && whole > body.size && size == body.size;
    if (whole > body.size)
        chunk->faults.missing = (file->is_png ? whole : size) - body.size;
    /* Of a CRC that is cut short, only the bytes that are there count. */
    if (file->is_png && chunk->faults.missing < 4)
        chunk->faults.crc =
            (number_at(body, size, 4, true) ^ crc_of(0, rest->bytes + 4, (size_t)size + 4)) &
            UINT32_MAX << 8 * chunk->faults.missing;
    else if (!file->is_png && size % 2 && whole <= body.size)
        chunk->faults.pad = body.bytes[size];
    *rest = run_from(body, whole < body.size ? (size_t)whole : body.size);
    return chunk;
}

static bool continues_run(const struct file_chunk *chunk, const struct file_chunk *before)
{
    return (chunk_is(chunk, "IDAT") || chunk_is(chunk, "fdAT")) && chunk_is(before, chunk->type) &&
           chunk->is_numbered == before->is_numbered && !chunk->faults.number &&
           !before->faults.crc;
}

/* The faults of the entry are those of its last chunk, but for the first one's number. */
static void join_runs(struct chunk_file *file)
{
    size_t kept = 0;
    for (size_t first = 0, end; first < file->count; first = end) {
        struct file_chunk joined = file->chunks[first];
        for (end = first + 1;
             end < file->count && continues_run(&file->chunks[end], &file->chunks[end - 1]);)
            end++;
        if (end > first + 1) {
            struct buf *data = buf_new(file->pool);
            size_t *splits = pool_take(file->pool, end - first, sizeof *splits);
            for (size_t i = first; i < end; i++) {
                put_bytes(data, file->chunks[i].data.bytes, file->chunks[i].data.size);
                splits[i - first] = data->size;
            }
            joined.data = run_of(data);
            joined.splits = splits;
            joined.split_count = end - first - 1;
            joined.split_size = data->size;
            joined.faults.crc = file->chunks[end - 1].faults.crc;
            joined.faults.missing = file->chunks[end - 1].faults.missing;
        }
        file->chunks[kept++] = joined;
    }
    file->count = kept;
}

static void read_png(struct chunk_reader *reader, struct byte_run rest)
{
    struct chunk_file *file = reader->file;
    for (bool ended = false; !ended && rest.size >= CHUNK_HEAD;) {
        struct file_chunk *chunk = take_chunk(reader, &rest);
        ended = chunk_is(chunk, "IEND");
        chunk->is_numbered =
            (chunk_is(chunk, "fcTL") || chunk_is(chunk, "fdAT")) && chunk->data.size >= 4;
        if (chunk->is_numbered) {
            const uint32_t number = chunk_number(file, chunk, 0, 4);
            chunk->faults.number = number - reader->next_number;
            reader->next_number = number + 1;
            chunk->data = run_from(chunk->data, 4);
        }
    }
    file->tail = rest;
    join_runs(file);
    const struct file_chunk *control = chunk_file_find(file, "acTL", 4);
    file->faults.frame_count = control ? chunk_number(file, control, 0, 4) - count_frames(file) : 0;
}

/* A frame that is not filled exactly by its chunks stays whole. */
static void open_frame(struct chunk_reader *reader)
{
    struct chunk_file *file = reader->file;
    const size_t count = file->count;
    struct byte_run rest = run_from(file->chunks[count - 1].data, ANMF_FIELDS);
    while (rest.size >= CHUNK_HEAD)
        take_chunk(reader, &rest)->is_in_frame = true;
    const struct chunk_faults *last = &file->chunks[file->count - 1].faults;
    if (rest.size || last->missing || last->lacks_pad)
        file->count = count;
    else if (file->count > count)
        file->chunks[count - 1].data.size = ANMF_FIELDS;
}

static void read_riff(struct chunk_reader *reader, struct byte_run whole)
{
    struct chunk_file *file = reader->file;
    const uint32_t riff_size = number_at(whole, 4, 4, false);
    struct byte_run rest = run_from(whole, RIFF_HEAD);
    while (rest.size >= CHUNK_HEAD && whole.size - rest.size - CHUNK_HEAD < riff_size) {
        const struct file_chunk *chunk = take_chunk(reader, &rest);
        if (chunk_is(chunk, "ANMF") && !chunk->faults.missing)
            open_frame(reader);
    }
    file->tail = rest;
    file->faults.riff_size = riff_size - (uint32_t)(whole.size - rest.size - CHUNK_HEAD);
    const struct file_chunk *extended = chunk_file_find(file, "VP8X", 1);
    file->faults.flags = extended ? extended->data.bytes[0] ^ implied_flags(file) : 0;
}

static bool has_text(struct byte_run run, size_t offset, const char *text)
{
    return run.size >= offset + strlen(text) && !memcmp(run.bytes + offset, text, strlen(text));
}

struct chunk_file *chunk_file_read(struct pool *pool, struct byte_run whole)
{
    const bool is_png = has_text(whole, 1, "PNG") || has_text(whole, 12, "IHDR");
    const size_t head = is_png ? PNG_HEAD : RIFF_HEAD;
    if (whole.size < head ||
        (!is_png && !has_text(whole, 0, "RIFF") && !has_text(whole, 8, "WEBP")))
        return NULL;
    struct chunk_reader reader = {.file = pool_take(pool, 1, sizeof *reader.file)};
    *reader.file = (struct chunk_file){pool, is_png, .head = {whole.bytes, head},
                                       .chunks = pool_take(pool, 1, sizeof *reader.file->chunks)};
    if (is_png)
        read_png(&reader, run_from(whole, head));
    else
        read_riff(&reader, whole);
    return reader.file;
}

/* ---- Writing ---- */

static void put_run(struct buf *out, struct byte_run run)
{
    put_bytes(out, run.bytes, run.size);
}

static void put_png_piece(struct buf *out, const struct file_chunk *chunk, struct byte_run data,
                          struct chunk_faults faults, uint32_t *number)
{
    const size_t start = out->size;
    const uint32_t crc_missing = faults.missing < 4 ? (uint32_t)faults.missing : 4;
    put_be32(out, (uint32_t)(data.size + faults.missing - crc_missing) + 4U * chunk->is_numbered);
    put_bytes(out, chunk->type, 4);
    if (chunk->is_numbered)
        put_be32(out, (*number)++);
    put_run(out, data);
    put_be32(out, faults.crc ^ crc_of(0, out->data + start + 4, out->size - start - 4));
    if (crc_missing)
        buf_truncate(out, out->size - crc_missing);
}

static void put_png_entry(struct buf *out, const struct file_chunk *chunk, uint32_t *number)
{
    *number += chunk->faults.number;
    size_t start = 0;
    for (size_t i = 0; i < chunk->split_count; i++) {
        const size_t end =
            chunk->split_size
                ? (size_t)((uint64_t)chunk->splits[i] * chunk->data.size / chunk->split_size)
                : 0;
        put_png_piece(out, chunk, (struct byte_run){chunk->data.bytes + start, end - start},
                      (struct chunk_faults){0}, number);
        start = end;
    }
    put_png_piece(out, chunk, run_from(chunk->data, start), chunk->faults, number);
}

/* Writes the chunk, and those inside it. Returns how many entries that took. */
static size_t put_riff_entry(struct buf *out, struct file_chunk chunk,
                             const struct file_chunk *next, const struct file_chunk *end)
{
    struct buf *data = buf_of(out->pool, chunk.data.bytes, chunk.data.size);
    size_t inner = 0;
    if (chunk_is(&chunk, "ANMF") && !chunk.is_in_frame)
        for (; next + inner < end && next[inner].is_in_frame; inner++)
            put_riff_entry(data, next[inner], end, end);
    put_bytes(out, chunk.type, 4);
    put_le32(out, (uint32_t)(data->size + chunk.faults.missing));
    put_buf(out, data);
    put_fill(out, chunk.faults.pad,
             chunk.faults.missing || chunk.faults.lacks_pad ? 0 : data->size % 2);
    return 1 + inner;
}

struct byte_run chunk_file_write(const struct chunk_file *file)
{
    struct buf *out = buf_of(file->pool, file->head.bytes, file->head.size);
    const struct file_chunk *end = file->chunks + file->count;
    const struct file_chunk *summary =
        file->is_png ? chunk_file_find(file, "acTL", 4) : chunk_file_find(file, "VP8X", 1);
    uint32_t number = 0;
    for (const struct file_chunk *next = file->chunks; next < end;) {
        struct file_chunk chunk = *next;
        if (next == summary && file->is_png)
            chunk_set_number(file, &chunk, 0, 4, count_frames(file) + file->faults.frame_count);
        else if (next == summary)
            chunk_set_number(file, &chunk, 0, 1, implied_flags(file) ^ file->faults.flags);
        if (file->is_png)
            put_png_entry(out, &chunk, &number);
        next += file->is_png ? 1 : put_riff_entry(out, chunk, next + 1, end);
    }
    if (!file->is_png)
        with_size(out->size - CHUNK_HEAD + file->faults.riff_size, out);
    put_run(out, file->tail);
    return run_of(out);
}

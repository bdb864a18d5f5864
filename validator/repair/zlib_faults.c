/* Faults in the zlib streams of a PNG. Only the last two menders compress anything again. */
#include "repair/menders.h"
#include "repair/png_stream.h"
#include "repair/zlib.h"

/* It changes the stream's bytes, and returns a description; or NULL if it cannot. */
typedef const char *stream_edit(struct plan *plan, struct png_stream *stream);

/* The CRCs vouch for the stream, so its fault is the encoder's and not damage. */
static void edit_stream(struct plan *plan, stream_edit *edit)
{
    struct png_stream stream;
    if (!take_stream(plan, take_chunk(plan), &stream))
        return;
    bool is_sound = stream.bytes.size >= 2;
    for (const struct png_chunk *chunk = stream.chunks.first; chunk < stream.chunks.end; chunk++)
        is_sound =
            is_sound && (!holds_part(&stream, chunk) || chunk_crc_matches(plan->session, chunk));
    const char *description = is_sound ? edit(plan, &stream) : NULL;
    if (description) {
        replace_stream(plan, &stream, bytes_of(stream.bytes));
        plan_describe(plan, "%s in %s", description, name_of_chunk(stream.chunks.first).text);
    }
    release(plan->session, stream.bytes.data);
}

/* RFC 1950 2.2: FCHECK makes the header a multiple of 31. */
static const char *edit_check(struct plan *plan, struct png_stream *stream)
{
    (void)plan;
    uint8_t *header = stream->bytes.data;
    header[1] &= 0xe0;
    header[1] |= (uint8_t)((31 - big_endian_16(header) % 31) % 31);
    return "correct the check bits of the zlib header";
}

static const char *edit_window(struct plan *plan, struct png_stream *stream)
{
    stream->bytes.data[0] = 0x78;
    edit_check(plan, stream);
    return "declare a zlib window of 32768 bytes";
}

/* The finding lies where the checksum starts, however much of it is there. */
static const char *edit_adler32(struct plan *plan, struct png_stream *stream)
{
    const size_t index = stream_index_of(stream, finding_offset(plan));
    struct buffer data = {0};
    uint8_t checksum[4];
    const bool inflates = inflate_bytes(plan->session, bytes_of(stream->bytes), &data);
    store_big_endian(checksum, adler32_of_bytes(bytes_of(data)));
    release(plan->session, data.data);
    if (!inflates)
        return NULL;
    if (index + sizeof checksum <= stream->bytes.size) {
        memcpy(stream->bytes.data + index, checksum, sizeof checksum);
        return "correct the Adler-32 checksum";
    }
    stream->bytes.size = index;
    buffer_append(plan->session, &stream->bytes, checksum, sizeof checksum);
    return "complete the Adler-32 checksum";
}

static const char *edit_trailer(struct plan *plan, struct png_stream *stream)
{
    stream->bytes.size = stream_index_of(stream, finding_offset(plan));
    return "drop the bytes after the zlib stream";
}

void set_zlib_check(struct plan *plan)
{
    edit_stream(plan, edit_check);
}

void set_zlib_window(struct plan *plan)
{
    edit_stream(plan, edit_window);
}

void set_adler32(struct plan *plan)
{
    edit_stream(plan, edit_adler32);
}

void drop_stream_trailer(struct plan *plan)
{
    edit_stream(plan, edit_trailer);
}

/* Keeps up to `most` bytes of a stream that its checksum ends, so that no other fault is lost. */
static bool recompress(struct plan *plan, struct png_stream *stream, uint64_t most)
{
    struct buffer data = {0};
    const struct bytes old = bytes_of(stream->bytes);
    bool is_done = old.size > 4 && inflate_bytes(plan->session, old, &data) &&
                   big_endian_32(old.data + old.size - 4) == adler32_of_bytes(bytes_of(data));
    if (is_done) {
        data.size = most < data.size ? (size_t)most : data.size;
        stream->bytes.size = 0;
        is_done = deflate_bytes(plan->session, bytes_of(data), &stream->bytes);
    }
    release(plan->session, data.data);
    return is_done;
}

static const char *edit_coding(struct plan *plan, struct png_stream *stream)
{
    return recompress(plan, stream, UINT64_MAX) ? "compress the same data again" : NULL;
}

/* PNG 7.3 and 8.1: each row of each pass has a filter byte. */
static uint64_t scanlines_size(const struct png_format *format)
{
    static const uint8_t samples[] = {1, 0, 3, 1, 2, 0, 4};
    static const struct {
        uint8_t x, y, x_step, y_step;
    } passes[] = {{0, 0, 1, 1}, {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8},
                  {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    uint64_t size = 0;
    for (size_t i = format->interlaced; i < (format->interlaced ? 8 : 1); i++) {
        const uint64_t width =
            ((uint64_t)format->width + passes[i].x_step - 1 - passes[i].x) / passes[i].x_step;
        const uint64_t height =
            ((uint64_t)format->height + passes[i].y_step - 1 - passes[i].y) / passes[i].y_step;
        if (width)
            size +=
                height * (1 + (width * samples[format->color_type] * format->bit_depth + 7) / 8);
    }
    return size;
}

static const char *edit_surplus(struct plan *plan, struct png_stream *stream)
{
    struct png_format format;
    if (!read_png_format(plan, &format))
        return NULL;
    const struct png_chunk *control = stream->chunks.first;
    if (chunk_is(control, "fdAT")) {
        while (control > png_chunks_of(plan).first && !chunk_is(control, "fcTL"))
            control--;
        if (!chunk_is(control, "fcTL") || control->length < 12)
            return NULL;
        format.width = big_endian_32(chunk_bytes(plan, control).data + 4);
        format.height = big_endian_32(chunk_bytes(plan, control).data + 8);
    }
    return recompress(plan, stream, scanlines_size(&format))
               ? "drop the data after the last scanline, and compress the rest again"
               : NULL;
}

void compress_again(struct plan *plan)
{
    edit_stream(plan, edit_coding);
}

void drop_surplus_data(struct plan *plan)
{
    edit_stream(plan, edit_surplus);
}

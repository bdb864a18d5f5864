#include "fuzz-targets/mutator/zlib_stream.h"

#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

#include "fuzz-targets/mutator/fields.h"
#include "fuzz-targets/mutator/fresh_streams.h"

enum {
    HEADER_SIZE = 2,
    LARGE = 4096, /* more bytes have to compress well to fit in an input */
    MOST_INFLATED = 1 << 19,
};

/* *end is the offset after the final block, or 0 if that is not reached. */
static struct blob inflate_blocks(struct span stream, size_t *end)
{
    const struct span blocks = slice(stream, HEADER_SIZE, SIZE_MAX);
    z_stream z = {.next_in = blocks.data, .avail_in = (uInt)blocks.size};
    struct blob plain = {0};
    int status = inflateInit2(&z, -MAX_WBITS);
    while (status == Z_OK && z.avail_out == 0 && plain.size < MOST_INFLATED) {
        blob_resize(&plain, plain.size ? plain.size * 4 : 2048);
        z.next_out = plain.data + z.total_out;
        z.avail_out = (uInt)(plain.size - z.total_out);
        status = inflate(&z, Z_NO_FLUSH);
    }
    *end = status == Z_STREAM_END ? HEADER_SIZE + z.total_in : 0;
    plain.size = z.total_out;
    inflateEnd(&z);
    return plain;
}

struct blob inflate_leniently(struct span stream)
{
    return inflate_blocks(stream, &(size_t){0});
}

static void deflate_with_zlib(struct dice *dice, struct span plain, struct blob *stream)
{
    static const int strategies[] = {
        Z_DEFAULT_STRATEGY, Z_DEFAULT_STRATEGY, Z_FILTERED, Z_HUFFMAN_ONLY, Z_RLE, Z_FIXED};
    static const int flushes[] = {Z_BLOCK, Z_PARTIAL_FLUSH, Z_SYNC_FLUSH};
    const bool large = plain.size > LARGE;
    const int level = large ? 4 : (int)below(dice, 7), window_bits = 9 + (int)below(dice, 7);
    const int strategy = strategies[below(dice, large ? 3 : COUNT_OF(strategies))];
    z_stream z = {.next_in = plain.data};
    if (deflateInit2(&z, level, Z_DEFLATED, window_bits, 1 + (int)below(dice, 5), strategy) != Z_OK)
        abort();

    blob_resize(stream, deflateBound(&z, plain.size) + 64);
    z.next_out = stream->data;
    z.avail_out = (uInt)stream->size;
    for (size_t cuts = one_in(dice, 3) ? below(dice, 4) : 0; cuts > 0; cuts--) {
        z.avail_in = (uInt)below(dice, plain.size - z.total_in);
        deflate(&z, PICK(dice, flushes));
    }
    z.avail_in = (uInt)(plain.size - z.total_in);
    deflate(&z, Z_FINISH);
    stream->size = z.total_out;
    deflateEnd(&z);
}

void deflate_somehow(struct dice *dice, struct span plain, struct blob *stream)
{
    if (plain.size > LARGE || one_in(dice, 2))
        deflate_with_zlib(dice, plain, stream);
    else /* with code shapes that zlib never makes */
        write_fresh_zlib(dice, plain, stream);
}

static void mutate_inflated(struct mutation *mutation, struct blob *stream)
{
    struct dice *dice = &mutation->dice;
    struct blob plain = inflate_leniently(whole(stream));
    const size_t size = plain.size;
    if (one_in(dice, 16)) {
        /* Long runs and far matches, which fill and slide the window. */
        const size_t wanted = below(dice, (size_t)MOST_INFLATED >> below(dice, 8));
        while (plain.size > 0 && plain.size < wanted)
            blob_append(&plain, whole(&plain));
        blob_resize(&plain, wanted);
    } else {
        mutate_bytes(mutation, &plain);
        if (size > 0 && one_in(dice, 2)) /* scanlines are of use only at their size */
            blob_resize(&plain, size);
    }
    deflate_somehow(dice, whole(&plain), stream);
    free(plain.data);
}

static void repair_checks(struct blob *stream)
{
    const uint32_t header = number_at(whole(stream), 0, 2, HIGH_FIRST) & ~0x1fU;
    set_number(stream, 0, 2, HIGH_FIRST, header + (31 - header % 31) % 31);

    size_t end;
    struct blob plain = inflate_blocks(whole(stream), &end);
    if (end) {
        stream->size = end;
        append_number(stream, 4, HIGH_FIRST, adler32_z(1, plain.data, plain.size));
    }
    free(plain.data);
}

void mutate_zlib(struct mutation *mutation, struct blob *stream)
{
    struct dice *dice = &mutation->dice;
    if (one_in(dice, 3)) {
        mutate_inflated(mutation, stream);
        return;
    }
    if (one_in(dice, 16)) /* the declared window */
        set_number(stream, 0, 1, HIGH_FIRST, below(dice, 9) << 4 | Z_DEFLATED);
    else if (one_in(dice, 2))
        edit_fields(dice, ZLIB_STREAM, stream);
    else
        mutate_bytes(mutation, stream);
    if (!one_in(dice, 8))
        repair_checks(stream);
}

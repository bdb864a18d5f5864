/* zlib reads back what the compressor of repair/ writes. */
#include <zlib.h>

#include "core/lifetime.h"
#include "repair/zlib.h"
#include "tests/support/testing.h"

static size_t round_trip(const uint8_t *data, size_t size)
{
    const struct pixvet_input nothing = pixvet_input_memory(NULL, 0);
    struct session session;
    struct buffer stream = {0};
    EXPECT(session_open(&session, &nothing, NULL) &&
               deflate_bytes(&session, (struct bytes){data, size}, &stream),
           "%zu bytes", size);
    uint8_t *back = tight_block(size);
    uLongf back_size = size;
    uLong used = stream.size;
    EXPECT(uncompress2(back, &back_size, stream.data, &used) == Z_OK && used == stream.size &&
               back_size == size && memcmp(back, data, size) == 0,
           "%zu bytes", size);
    free(back);
    release(&session, stream.data);
    pixvet_report_free(session_close(&session));
    return stream.size;
}

int main(void)
{
    enum {
        SIZE = 200000
    };
    uint8_t *data = random_block(SIZE);
    for (size_t size = 0; size < 600; size += 37)
        round_trip(data, size);
    EXPECT(round_trip(data, SIZE) < SIZE + SIZE / 100, "noise grows");

    /* Copies of every length, from every distance up to just past the window. */
    for (size_t i = 33000; i + 300 < SIZE; i += 1 + random_below(300))
        memmove(data + i, data + i - 1 - random_below((size_t)1 << random_below(16)), 300);
    round_trip(data, SIZE);

    /* Counts that halve from byte to byte ask for codes that are too long. */
    for (size_t i = 0; i < SIZE; i++)
        for (data[i] = 0; random_below(2);)
            data[i]++;
    EXPECT(round_trip(data, SIZE) < SIZE / 2, "skewed bytes do not shrink");
    memset(data, 0, SIZE);
    EXPECT(round_trip(data, SIZE) < SIZE / 100, "zeros do not shrink");
    free(data);
    return 0;
}

/*
 * libpng knows some profiles by their length, Adler-32 and CRC-32. Those profiles are not ours to
 * ship, so the corpus has one of its own that agrees with them in all three.
 */
#include "corpus/writers/checksums.h"
#include <stdlib.h>
#include <string.h>

#include "corpus/writers/metadata/icc.h"

enum {
    ADLER_MODULUS = 65521,
    ROOM = 2048,
    TRIPLES = 64, /* The room starts with these, for the CRC. The rest is for Adler-32. */
    TRIPLES_SIZE = 3 * TRIPLES,
};

static uint32_t shortfall(uint32_t wanted, uint32_t present)
{
    return (wanted + ADLER_MODULUS - present) % ADLER_MODULUS;
}

/* The sum is met by raising bytes; the weighted sum by moving units towards the start. */
static void forge_adler(struct buf *data, uint8_t *bytes, size_t count, uint32_t wanted)
{
    uint32_t missing = shortfall(wanted & 0xffff, adler_of(1, data->data, data->size) & 0xffff);
    for (size_t i = 0; i < count; i++)
        bytes[i] = (uint8_t)(bytes[i] + missing / count + (i < missing % count));
    missing = shortfall(wanted >> 16, adler_of(1, data->data, data->size) >> 16);
    for (size_t i = 0; missing; i++) {
        const uint32_t distance = missing < count / 2 ? missing : (uint32_t)count / 2;
        bytes[i]++;
        bytes[i + distance]--;
        missing -= distance;
    }
}

/* Adding 1, -2 and 1 to three bytes in a row changes neither sum of Adler-32. */
static void toggle(uint8_t *triples, size_t number)
{
    uint8_t *triple = triples + 3 * number;
    static const uint8_t forms[2][3] = {{1, 0, 1}, {0, 2, 0}};
    memcpy(triple, forms[triple[0] != 0], sizeof *forms);
}

/* Each triple flips fixed bits of the CRC, so elimination finds the set that flips the wrong ones.
 */
static void forge_crc(struct buf *data, uint8_t *triples, uint32_t wanted)
{
    struct combination {
        uint32_t flips;
        uint64_t members;
    } basis[32] = {{0}}, next = {0};
    const uint32_t present = crc_of(0, data->data, data->size);
    for (size_t i = 0; i <= TRIPLES; i++) {
        next = (struct combination){present ^ wanted, 0};
        if (i < TRIPLES) {
            toggle(triples, i);
            next =
                (struct combination){present ^ crc_of(0, data->data, data->size), UINT64_C(1) << i};
            toggle(triples, i);
        }
        for (unsigned bit = 32; bit-- > 0;) {
            if (!(next.flips >> bit & 1))
                continue;
            if (!basis[bit].flips && i == TRIPLES)
                abort();
            if (!basis[bit].flips)
                basis[bit] = next;
            next = (struct combination){next.flips ^ basis[bit].flips,
                                        next.members ^ basis[bit].members};
        }
    }
    for (size_t i = 0; i < TRIPLES; i++)
        if (next.members >> i & 1)
            toggle(triples, i);
}

void forge_checksums(struct buf *data, uint32_t adler, uint32_t crc)
{
    uint8_t *room = data->data + data->size - ROOM;
    for (size_t i = 0; i < ROOM; i++)
        room[i] = i >= TRIPLES_SIZE ? 4 : i % 3 == 1 ? 2 : 0;
    forge_adler(data, room + TRIPLES_SIZE, ROOM - TRIPLES_SIZE, adler);
    forge_crc(data, room, crc);
}

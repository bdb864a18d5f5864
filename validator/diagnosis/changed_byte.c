#include "diagnosis/changed_byte.h"

#include "core/cancel.h"

/* PNG 5.5, with the lowest power in the highest bit. */
#define CRC_POLYNOMIAL UINT32_C(0xedb88320)

/* Takes the CRC register back over one byte of zeros. */
static uint32_t undo_byte(uint32_t state)
{
    for (unsigned bit = 0; bit < 8; bit++)
        state = state >> 31 ? (state ^ CRC_POLYNOMIAL) << 1 | 1 : state << 1;
    return state;
}

/*
 * A CRC is linear, so the stored and the computed one differ by the CRC of the change alone: of one
 * byte, followed by a zero for each later byte. Undoing those zeros leaves that byte in the
 * register.
 */
unsigned locate_changed_bytes(struct session *session, const struct png_chunk *chunk,
                              struct changed_byte *found, unsigned most)
{
    const uint64_t crc_offset = chunk_end(chunk) - CHUNK_CRC_SIZE;
    struct cursor in = {session, crc_offset, chunk_end(chunk)};
    uint32_t state = read_big_endian(&in, NULL, CHUNK_CRC_SIZE).value;
    state ^= compute_chunk_crc(session, chunk);
    if (state == 0 || halted(session))
        return 0;

    unsigned count = 0;
    for (unsigned i = 0; i < CHUNK_CRC_SIZE; i++) {
        const unsigned shift = 8 * (CHUNK_CRC_SIZE - 1 - i);
        if ((state & ~(UINT32_C(0xff) << shift)) == 0)
            found[count++] = (struct changed_byte){crc_offset + i, (uint8_t)(state >> shift)};
    }
    const uint64_t type_offset = chunk_data(chunk) - sizeof chunk->type;
    for (uint64_t offset = crc_offset;
         count < most && offset-- > type_offset && may_go_on(session, 1);) {
        state = undo_byte(state);
        if (state <= UINT8_MAX)
            found[count++] = (struct changed_byte){offset, (uint8_t)state};
    }
    return count;
}

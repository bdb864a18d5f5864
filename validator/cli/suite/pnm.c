#include "suite/pnm.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "parse/pam.h"

bool is_pnm(const char *bytes, size_t size)
{
    return size >= 2 && bytes[0] == 'P' && (bytes[1] == '5' || bytes[1] == '6');
}

/* Reads a number, the spaces and comments before it, and the one space after it. */
static bool take_number(const char **next, const char *end, uint64_t *number)
{
    const char *at = *next;
    for (bool comment = false; at < end && (comment || *at == '#' || isspace((uint8_t)*at)); at++)
        comment = *at == '#' || (comment && *at != '\n' && *at != '\r');
    for (*number = 0; at < end && isdigit((uint8_t)*at) && *number <= UINT32_MAX; at++)
        *number = 10 * *number + (uint64_t)(*at - '0');
    if (at == end || !isspace((uint8_t)*at))
        return false;
    *next = at + 1;
    return true;
}

/* Only the header differs from PAM. */
bool parse_pnm(const char *bytes, size_t size, struct pixvet_image *image, struct problem *problem)
{
    const char *next = bytes + 2, *end = bytes + size;
    uint64_t width, height, maxval;
    if (!take_number(&next, end, &width) || !take_number(&next, end, &height) ||
        !take_number(&next, end, &maxval))
        return fail(problem, "the PPM or PGM header lacks a width, height or maximum value");
    char *pam = heap_format("P7\nWIDTH %" PRIu64 "\nHEIGHT %" PRIu64 "\nDEPTH %d\nMAXVAL %" PRIu64
                            "\nENDHDR\n",
                            width, height, bytes[1] == '5' ? 1 : 3, maxval);
    const size_t header_size = strlen(pam), raster_size = (size_t)(end - next);
    size_t capacity = header_size;
    pam = heap_reserve(pam, &capacity, header_size + raster_size, 1);
    memcpy(pam + header_size, next, raster_size);
    const bool ok = parse_pam(pam, header_size + raster_size, image, problem);
    free(pam);
    return ok;
}

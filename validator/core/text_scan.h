/* Finding the first character of each faulty kind in a text that comes in pieces. */
#ifndef CORE_TEXT_SCAN_H
#define CORE_TEXT_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct text_fault {
    bool found;
    uint32_t code;  /* the character; of ill-formed UTF-8, the first byte */
    uint64_t index; /* of its first byte in the text */
};

/* Set the first two members, and zero the rest. */
struct text_scan {
    bool is_utf8; /* else Latin-1 */
    bool allows_line_feed;
    struct text_fault zero, control, ill_formed;

    uint64_t size; /* so far */
    struct {
        uint64_t index;
        uint8_t lead;
        unsigned missing;
        uint32_t code, least_code;
    } sequence; /* the UTF-8 character that is being read */
};

void scan_text(struct text_scan *scan, const uint8_t *bytes, size_t count);
void finish_text_scan(struct text_scan *scan);

#endif

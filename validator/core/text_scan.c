#include "core/text_scan.h"

#include <string.h>

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

static void note(struct text_fault *fault, uint64_t index, uint32_t code)
{
    if (!fault->found)
        *fault = (struct text_fault){true, code, index};
}

static void judge_character(struct text_scan *scan, uint64_t index, uint32_t code)
{
    if (code == 0)
        note(&scan->zero, index, code);
    else if (code == '\n' ? !scan->allows_line_feed : code < 0x20 || (code >= 0x7f && code <= 0x9f))
        note(&scan->control, index, code);
}

static void reject_sequence(struct text_scan *scan)
{
    note(&scan->ill_formed, scan->sequence.index, scan->sequence.lead);
    scan->sequence.missing = 0;
}

/* RFC 3629 section 3. */
static void begin_sequence(struct text_scan *scan, uint64_t index, uint8_t lead)
{
    static const uint32_t least_codes[] = {0, 0x80, 0x800, 0x10000};
    const unsigned missing = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    scan->sequence.index = index;
    scan->sequence.lead = lead;
    scan->sequence.missing = missing;
    scan->sequence.code = lead & (0x3fU >> missing);
    scan->sequence.least_code = least_codes[missing];
    if (lead < 0xc0 || lead >= 0xf8)
        reject_sequence(scan);
}

static void continue_sequence(struct text_scan *scan, uint8_t byte)
{
    const uint32_t code = scan->sequence.code << 6 | (byte & 0x3fU);
    scan->sequence.code = code;
    if (--scan->sequence.missing)
        return;
    if (code < scan->sequence.least_code || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        reject_sequence(scan);
    else
        judge_character(scan, scan->sequence.index, code);
}

static void scan_byte(struct text_scan *scan, uint64_t index, uint8_t byte)
{
    if (scan->sequence.missing) {
        if ((byte & 0xc0) == 0x80) {
            continue_sequence(scan, byte);
            return;
        }
        reject_sequence(scan);
    }
    if (scan->is_utf8 && byte >= 0x80)
        begin_sequence(scan, index, byte);
    else
        judge_character(scan, index, byte);
}

/* Whether eight bytes are all 0x20 to 0x7e. Any other byte sets a top bit in one of the terms. */
static bool is_plain_word(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return ((word | (word - EACH_BYTE(0x20)) | (word + EACH_BYTE(1))) & EACH_BYTE(0x80)) == 0;
}

void scan_text(struct text_scan *scan, const uint8_t *bytes, size_t count)
{
    enum {
        WORD = 8
    };
    for (size_t start = 0; start < count; start += WORD) {
        const size_t end = count - start < WORD ? count : start + WORD;
        /* The last word overlaps the one before it, if there is one. */
        if (end >= WORD && !scan->sequence.missing && is_plain_word(bytes + end - WORD))
            continue;
        for (size_t i = start; i < end; i++)
            scan_byte(scan, scan->size + i, bytes[i]);
    }
    scan->size += count;
}

void finish_text_scan(struct text_scan *scan)
{
    if (scan->sequence.missing)
        reject_sequence(scan);
}

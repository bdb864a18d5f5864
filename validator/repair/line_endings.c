/*
 * Undoing a conversion of line endings. Added CRs are simply taken out. Where the conversion lost
 * something, each chunk's length and CRC decide among the readings of its line ends.
 */
#include "core/cancel.h"
#include "framing/png.h"
#include "framing/riff.h"
#include "framing/signatures.h"
#include "repair/menders.h"

enum {
    CHANGES_MAX = 12,
    /* A wrong reading has the right CRC once in 2^32. Adler-32 then checks the image data. */
    READINGS_MAX = 1 << 18,
    /* The bytes that may be summed for each byte of the file, which keeps the time linear. */
    WORK_PER_BYTE = 1 << 14,
};

/* What a line end of the damaged file may have been. */
struct conversion {
    uint8_t line_end;
    bool lost_cr;   /* CR LF */
    bool was_other; /* CR for LF, or LF for CR */
};

/* A chunk of which `count` bytes have been read. */
struct reading {
    uint64_t count;
    uint32_t length, crc, stored_crc;
};

struct search {
    struct session *session;
    struct bytes text;
    struct conversion conversion;
    uint64_t work_left;
    unsigned readings_left;
    /* What was found: the changes from last to first, and where the chunk ends in the text. */
    struct change {
        size_t index;
        uint8_t byte;
        bool replaces;
    } changes[CHANGES_MAX];
    size_t end;
};

static uint64_t bytes_wanted(const struct reading *reading)
{
    return reading->count < 4
               ? UINT64_MAX
               : CHUNK_HEADER_SIZE + (uint64_t)reading->length + CHUNK_CRC_SIZE - reading->count;
}

/* Returns how many of the bytes belong to the chunk. */
static size_t read_on(struct search *search, struct reading *reading, const uint8_t *bytes,
                      size_t count)
{
    size_t done = 0;
    while (done < count && bytes_wanted(reading)) {
        size_t step = 1;
        if (reading->count < 4) {
            reading->length = reading->length << 8 | bytes[done];
        } else if (bytes_wanted(reading) <= CHUNK_CRC_SIZE) {
            reading->stored_crc = reading->stored_crc << 8 | bytes[done];
        } else {
            const uint64_t summed = bytes_wanted(reading) - CHUNK_CRC_SIZE;
            step = summed < count - done ? (size_t)summed : count - done;
            reading->crc = search->session->engine->crc(reading->crc, bytes + done, step);
        }
        reading->count += step;
        done += step;
    }
    const uint64_t work = done + 64;
    search->work_left -= work < search->work_left ? work : search->work_left;
    return done;
}

static bool may_search_on(struct search *search)
{
    return search->readings_left && search->work_left && may_go_on(search->session, 1024);
}

/* Tries each reading from index on that changes exactly `count` line ends. It recurses that deep.
 */
static bool try_readings(struct search *search, struct reading reading, size_t index,
                         unsigned count)
{
    const struct bytes text = search->text;
    const struct conversion conversion = search->conversion;
    if (count == 0) {
        search->readings_left--;
        search->end = index + read_on(search, &reading, text.data + index, text.size - index);
        return !bytes_wanted(&reading) && reading.crc == reading.stored_crc;
    }
    while (may_search_on(search)) {
        const uint64_t wanted = bytes_wanted(&reading);
        const uint8_t *line_end =
            memchr(text.data + index, conversion.line_end,
                   wanted < text.size - index ? (size_t)wanted : text.size - index);
        if (!line_end)
            break;
        index +=
            read_on(search, &reading, text.data + index, (size_t)(line_end - text.data) - index);
        for (unsigned replaces = !conversion.lost_cr;
             replaces <= conversion.was_other && may_search_on(search); replaces++) {
            const struct change change = {index, conversion.line_end ^ '\r' ^ '\n', replaces};
            struct reading changed = reading;
            if (!read_on(search, &changed, &change.byte, 1))
                return false;
            if (!replaces)
                read_on(search, &changed, line_end, 1);
            search->changes[count - 1] = change;
            if (try_readings(search, changed, index + 1, count - 1))
                return true;
        }
        index += read_on(search, &reading, line_end, 1);
    }
    return false;
}

/* Appends the chunk that starts at *index, and passes it. */
static bool restore_chunk(struct search *search, size_t *index, struct buffer *out)
{
    search->readings_left = READINGS_MAX;
    unsigned count = 0;
    while (!try_readings(search, (struct reading){0}, *index, count))
        if (++count > CHANGES_MAX || !may_search_on(search))
            return false;
    while (count--) {
        const struct change *change = &search->changes[count];
        buffer_append(search->session, out, search->text.data + *index, change->index - *index);
        buffer_append(search->session, out, &change->byte, 1);
        *index = change->index + change->replaces;
    }
    buffer_append(search->session, out, search->text.data + *index, search->end - *index);
    *index = search->end;
    return !halted(search->session);
}

static bool restore_chunks(struct plan *plan, struct bytes text, struct conversion conversion)
{
    struct search search = {plan->session, text, conversion,
                            .work_left = (uint64_t)text.size * WORK_PER_BYTE};
    struct buffer out = {0};
    bool is_whole = false;
    size_t index = 0;
    buffer_append(plan->session, &out, PNG_SIGNATURE, PNG_SIGNATURE_SIZE);
    for (size_t start = out.size; !is_whole && restore_chunk(&search, &index, &out);
         start = out.size)
        is_whole = HAS_AT(bytes_of(out), start + 4, "IEND");
    if (is_whole) {
        /* Tools that convert text may also end it with a line end. */
        const struct bytes rest = bytes_after(text, index);
        plan_replace_file(plan, bytes_of(out));
        if (rest.size != 1 || rest.data[0] != conversion.line_end)
            plan_put(plan, rest.data, rest.size);
        plan_describe(plan, "undo the conversion of line endings, as every CRC confirms");
    }
    release(plan->session, out.data);
    return is_whole;
}

/* Takes out up to `most` CRs before each LF. */
static struct buffer without_crs(struct session *session, struct bytes text, size_t most)
{
    uint8_t *data = allocate(session, text.size, 1);
    size_t size = 0;
    for (size_t i = 0, run = 0; data && i < text.size; i++) {
        if (text.data[i] == '\n')
            size -= run < most ? run : most;
        run = text.data[i] == '\r' ? run + 1 : 0;
        data[size++] = text.data[i];
    }
    return (struct buffer){data, size, text.size};
}

/* PNG 5.2: the signature's own line ends tell which conversion it was. */
void restore_png_line_endings(struct plan *plan)
{
    static const struct {
        struct bytes ending;
        unsigned added_crs;
        struct conversion conversion;
    } kinds[] = {
        {LITERAL("\r\r\n\x1a\r\n"), 1, {'\n', true, false}},
        {LITERAL("\r\n\x1a\r\n"), 1, {'\n', true, false}},
        {LITERAL("\r\r\n\x1a\n"), 1, {'\n', true, false}},
        {LITERAL("\r\r\r\n\x1a\r\r\n"), 2, {'\n', true, false}},
        {LITERAL("\r\r\n\x1a\r\r\n"), 2, {'\n', true, false}},
        {LITERAL("\n\x1a\n"), 0, {'\n', true, false}},
        {LITERAL("\n\x1a\n"), 0, {'\n', true, true}},
        {LITERAL("\n\n\x1a\n"), 0, {'\n', false, true}},
        {LITERAL("\r\r\x1a\r"), 0, {'\r', false, true}},
    };
    bool is_restored = false;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds && !is_restored; i++) {
        if (!HAS_AT(plan->file, 0, "\x89PNG") || !has_at(plan->file, 4, kinds[i].ending))
            continue;
        const struct buffer text = without_crs(
            plan->session, bytes_after(plan->file, 4 + kinds[i].ending.size), kinds[i].added_crs);
        is_restored = restore_chunks(plan, bytes_of(text), kinds[i].conversion);
        release(plan->session, text.data);
    }
}

/*
 * WebP has no checksum. But if every LF has a CR before it, and File Size is right without them,
 * then each of those was added.
 */
void restore_webp_line_endings(struct plan *plan)
{
    size_t line_count = 0;
    for (size_t i = 0; i < plan->file.size; i++)
        line_count += plan->file.data[i] == '\n';
    for (size_t added = 1; added <= 2 && line_count && HAS_AT(plan->file, 0, "RIFF"); added++) {
        const struct buffer text = without_crs(plan->session, plan->file, added);
        const bool fits =
            text.size + added * line_count == plan->file.size &&
            HAS_AT(bytes_of(text), FORM_TYPE_OFFSET, "WEBP") &&
            little_endian_32(text.data + FOURCC_SIZE) == text.size - CHUNK_HEADER_SIZE;
        if (fits) {
            plan_replace_file(plan, bytes_of(text));
            plan_describe(plan, "undo the conversion of line endings, as File Size confirms");
        }
        release(plan->session, text.data);
        if (fits)
            return;
    }
}

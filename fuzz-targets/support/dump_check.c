#include "fuzz-targets/support/dump_check.h"

#include <inttypes.h>
#include <string.h>

#include "fuzz-targets/support/trace_check.h"

enum {
    PNG_SIGNATURE_SIZE = 8,
    PNG_HEADER_SIZE = 8, /* A chunk's length and type. */
    /* A frame's chunks lie within its ANMF chunk. */
    DEEPEST_CHUNK = 2,
};

struct open_chunk {
    int depth;
    int64_t start, end;
    int64_t next_field; /* In bits. Fields come in the order of the file. */
    int64_t field_bits; /* Of all fields after the header. */
    bool is_plain, is_table;
};

struct dump_reader {
    struct trace_check promises;
    const struct buf *file;
    bool is_png, is_sound;
    int64_t next_chunk;
    struct open_chunk open[DEEPEST_CHUNK];
    size_t open_count;
};

static bool is_one_of(const char *type, const char *list)
{
    return strlen(type) == 4 && strstr(list, type);
}

/* PNG's integers are big-endian. WebP's are little-endian, and may start at any bit. */
static uint32_t value_in_file(const struct dump_reader *reader,
                              const struct pixvet_trace_event *field)
{
    const size_t size = (size_t)(field->bit + field->length + 7) / 8;
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 |
                reader->file->data[(size_t)field->offset + (reader->is_png ? i : size - 1 - i)];
    return (uint32_t)(value >> field->bit & ((UINT64_C(1) << field->length) - 1));
}

static void read_field(const struct dump_reader *reader, struct open_chunk *chunk,
                       const struct pixvet_trace_event *field)
{
    const int64_t start = field->offset * 8 + field->bit;
    const int64_t length = field->length == PIXVET_NONE ? 0 : field->length;
    require(start >= chunk->next_field && start + length <= chunk->end * 8,
            "%s is traced out of its place", field->name);
    chunk->next_field = start;
    if (field->offset >= chunk->start + PNG_HEADER_SIZE)
        chunk->field_bits += length;
    if (field->text || !length)
        return;
    const int64_t value = value_in_file(reader, field);
    const bool is_negative =
        reader->is_png && length == 32 && value >> 31 && field->value == value - (INT64_C(1) << 32);
    require(field->value == value || is_negative, "%s is traced as %" PRId64 ", and is %" PRId64,
            field->name, field->value, value);
    require(length % 24 != 0 || !chunk->is_table, "a palette's colour is traced as one number");
}

static void open_chunk(struct dump_reader *reader, const struct pixvet_trace_event *event)
{
    const int64_t end = event->offset + event->value;
    require(event->value > 0 && end <= (int64_t)reader->file->size,
            "a traced chunk passes the end");
    require(reader->open_count < DEEPEST_CHUNK, "chunks are traced too deep");
    if (reader->open_count == 0) {
        require(!reader->is_sound || event->offset == reader->next_chunk,
                "the traced chunks leave a gap");
        reader->next_chunk = end;
    }
    reader->open[reader->open_count++] = (struct open_chunk){
        .depth = event->depth,
        .start = event->offset,
        .end = end,
        .next_field = event->offset * 8,
        /* The others hold streams or payloads, whose fields are not simply bytes of the file. */
        .is_plain =
            !is_one_of(event->name, "IDAT,fdAT,zTXt,iTXt,iCCP,eXIf,VP8L,VP8 ,ALPH,ICCP,EXIF,XMP "),
        .is_table = reader->is_png && is_one_of(event->name, "PLTE,tRNS,hIST"),
    };
}

static void close_chunk(struct dump_reader *reader)
{
    const struct open_chunk *chunk = &reader->open[--reader->open_count];
    require(!reader->is_sound || !chunk->is_table ||
                chunk->field_bits == (chunk->end - chunk->start - PNG_HEADER_SIZE) * 8,
            "some entries of a table are not traced");
}

static void read_event(void *user, const struct pixvet_trace_event *event)
{
    struct dump_reader *reader = user;
    struct open_chunk *chunk = reader->open_count ? &reader->open[reader->open_count - 1] : NULL;
    check_trace_event(&reader->promises, event);
    if (event->kind == PIXVET_TRACE_CHUNK) {
        open_chunk(reader, event);
    } else if (event->kind == PIXVET_TRACE_GROUP && !chunk) {
        reader->is_png = true; /* Only its signature stands outside all chunks. */
        reader->next_chunk = event->offset + PNG_SIGNATURE_SIZE;
    } else if (event->kind == PIXVET_TRACE_END && chunk && event->depth == chunk->depth) {
        close_chunk(reader);
    } else if (event->kind == PIXVET_TRACE_FIELD && chunk && chunk->is_plain) {
        read_field(reader, chunk, event);
    }
}

const struct pixvet_report *check_with_true_dump(const struct pixvet_input *input,
                                                 const struct buf *file, bool is_sound)
{
    struct dump_reader reader = {
        .promises = {.file_size = file->size}, .file = file, .is_sound = is_sound};
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.max_findings = UINT32_MAX;
    options.trace = read_event;
    options.trace_user = &reader;
    options.trace_level = PIXVET_TRACE_BLOCKS;
    const struct pixvet_report *report = pixvet_check(input, &options);
    require(!is_sound || reader.next_chunk == (int64_t)file->size, "the traced chunks end early");
    return report;
}

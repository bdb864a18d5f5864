#include "reports/html/chunk_map.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "reports/escape.h"
#include "reports/wording.h"

enum {
    MAX_ROWS = 40,
    MAX_ROWS_WITH_FINDINGS = 80,
    SOUND = -1
};

/* Neighbouring chunks that are alike share a row. */
struct row {
    char type[20];
    int depth;
    int severity; /* Of the gravest finding within, or SOUND. */
    uint64_t offset, size, count;
};

struct chunk_map {
    struct sink *out;
    const struct file_record *record;
    size_t next_finding; /* The first that is not before the current chunk. */
    struct row row;
    unsigned rows_written;
    uint64_t chunks_left_out;
};

/* Chunks and findings both come in file order. */
static int gravest_within(struct chunk_map *map, int64_t start, int64_t size)
{
    const struct pixvet_report *report = map->record->report;
    int severity = SOUND;
    const struct pixvet_finding *finding;
    for (size_t i = map->next_finding; (finding = pixvet_report_finding(report, i)); i++) {
        if (finding->offset < 0 || finding->offset - start >= size)
            break;
        if (finding->offset < start)
            map->next_finding = i + 1;
        else if ((int)finding->rule->severity > severity)
            severity = (int)finding->rule->severity;
    }
    return severity;
}

/* In whole per cent, so that no locale can change the decimal point. */
static unsigned share(uint64_t bytes, uint64_t file_size)
{
    return bytes >= file_size ? 100 : (unsigned)(100.0 * (double)bytes / (double)file_size);
}

static void write_row(struct chunk_map *map)
{
    const struct row *row = &map->row;
    struct sink *out = map->out;
    if (row->count == 0)
        return;
    if (map->rows_written >= (row->severity == SOUND ? MAX_ROWS : MAX_ROWS_WITH_FINDINGS)) {
        map->chunks_left_out += row->count;
        return;
    }
    if (map->rows_written++ == 0)
        sink_text(out,
                  "<table class=\"chunks\"><tr><th>Chunk<th>Offset<th>Bytes<th>Place in the file");
    if (row->severity == SOUND)
        sink_text(out, "<tr>");
    else
        sink_printf(out, "<tr class=\"%s\">",
                    pixvet_severity_name((enum pixvet_severity)row->severity));
    sink_text(out, row->depth > 0 ? "<td class=\"inner\">" : "<td>");
    escape_markup(out, row->type);
    if (row->count > 1)
        sink_printf(out, " &times;%" PRIu64, row->count);
    const uint64_t file_size = map->record->input->size;
    const unsigned left = share(row->offset, file_size);
    sink_printf(out,
                "<td>%" PRIu64 "<td>%" PRIu64 "<td><i style=\"margin-left:%u%%;width:%u%%\"></i>",
                row->offset, row->size, left, share(row->offset + row->size, file_size) - left);
}

static void note_chunk(void *user, const struct pixvet_trace_event *event)
{
    struct chunk_map *map = user;
    struct row *row = &map->row;
    if (event->kind != PIXVET_TRACE_CHUNK)
        return;
    const int severity = gravest_within(map, event->offset, event->value);
    if (row->depth != event->depth || row->severity != severity ||
        strcmp(row->type, event->name) != 0) {
        write_row(map);
        *row = (struct row){
            .depth = event->depth, .severity = severity, .offset = (uint64_t)event->offset};
        snprintf(row->type, sizeof row->type, "%s", event->name);
    }
    row->size += (uint64_t)event->value;
    row->count++;
}

void write_chunk_map(struct sink *out, const struct file_record *record)
{
    struct chunk_map map = {.out = out, .record = record};
    struct pixvet_options options = record_traced_options(record, note_chunk, &map);
    options.max_pixels = 0; /* Nothing need be decoded. */
    pixvet_report_free(pixvet_check(record->input, &options));
    write_row(&map);
    if (map.chunks_left_out > 0)
        sink_printf(out, "<tr><td colspan=\"4\">%" PRIu64 " more chunk%s: see pixvet dump",
                    map.chunks_left_out, plural(map.chunks_left_out));
    if (map.rows_written > 0)
        sink_text(out, "</table>");
}

/* What writer.c asks of a format, and what it offers one. */
#ifndef REPORTS_FORMATS_FORMAT_H
#define REPORTS_FORMATS_FORMAT_H

#include "reports/json/emitter.h"
#include "reports/memory.h"
#include "reports/outline.h"
#include "reports/totals.h"
#include "reports/triage.h"

enum {
    MOST_SPOOLS = 3
};

struct rule_tally {
    uint64_t findings; /* Waived ones and those past the cap included. */
    uint64_t waived;
    uint64_t files;
};

struct rendered_record {
    char *path;
    char *repository_path;
    int64_t size; /* Of the file, or PIXVET_NONE. */
    enum pixvet_verdict verdict;
    bool complete;
    bool failed;
    bool has_warnings; /* Or errors, that are not waived. */
    uint64_t repairable[PIXVET_REPAIR_UNSAFE + 1];
    const struct pixvet_rule *first_broken;
    struct rule_tally *rules; /* By rule_index; NULL if the file has no finding. */
    struct collected text;
    struct collected illustration;
};

struct report_writer {
    struct sink *out;
    const struct report_settings *settings;
    struct run_totals totals;
    struct rule_tally *rules; /* By rule_index. */
    struct triage triage;     /* Filled if the settings ask for it. */
    struct sink *body;        /* Where the current record goes: out, or one of the spools. */
    uint64_t records_written; /* Those that rendered to something. */
    void *state;              /* The format's own. */
    struct json json;         /* The document on out, for the formats that are one. */
    struct sink stream;
    struct sink spools[MOST_SPOOLS];
};

typedef void render_fn(struct sink *out, const struct report_settings *settings,
                       const struct outline *outline);

/* Only name and render are required. */
struct report_format {
    const char *name;
    const char *extensions[3]; /* Of the files that hold it; NULL ends the list. */
    bool may_be_quiet;         /* The other formats ignore that setting. */
    /*
     * For a format whose head gives the totals: which temporary file a record waits in until the
     * run ends. They are then copied out in order.
     */
    size_t (*spool_for)(const struct rendered_record *rendered);
    size_t state_size;
    render_fn *render;
    render_fn *illustrate; /* Renders a bulky part that add may leave out. */
    void (*head)(struct report_writer *writer);
    /* Writes a record to writer->body; by default, its text. */
    void (*add)(struct report_writer *writer, const struct rendered_record *rendered);
    /* Also releases whatever the state holds. */
    void (*tail)(struct report_writer *writer);
};

extern const struct report_format text_format, json_format, jsonl_format, sarif_format,
    junit_format, github_format, gitlab_format, html_format;

void write_rendered(struct sink *out, const struct collected *text);
/* The add of a format whose records are elements of the array that its head leaves open. */
void add_json_elements(struct report_writer *writer, const struct rendered_record *rendered);

/* The rule that comes after another (NULL at first) among those with findings, commonest first. */
const struct pixvet_rule *next_commonest_rule(const struct report_writer *writer,
                                              const struct pixvet_rule *previous);

#endif

/* pixvet generate: writes a series of random files, and the manifest that `suite --corpus` reads.
 */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "commands.h"
#include "common/arguments.h"
#include "common/output.h"
#include "corpus/cases/manifest.h"
#include "corpus/random/random.h"
#include "parse/values.h"
#include "platform/directories.h"

enum {
    DEFAULT_COUNT = 100,
    LARGEST_MAX_SIDE = RANDOM_DEFAULT_MAX_PIXELS,
};

enum {
    FLAG_OUTPUT,
    FLAG_ONLY,
    FLAG_SEED,
    FLAG_COUNT,
    FLAG_INVALID,
    FLAG_MAX_SIDE,
};
static const struct flag flags[] = {
    [FLAG_OUTPUT] = {"output", 'o', "DIR", "a new or empty directory for the files"},
    [FLAG_ONLY] = {"only", 0, "png|webp", "one format only"},
    [FLAG_SEED] = {"seed", 0, "N", "which series to write (default 1)"},
    [FLAG_COUNT] = {"count", 0, "N", "how many files (default 100)"},
    [FLAG_INVALID] = {"invalid", 0, NULL, "plant one violation in each file"},
    [FLAG_MAX_SIDE] = {"max-side", 0, "N", "largest width or height (default 1025)"},
    {0},
};

static const char description[] =
    "Writes random PNG, APNG and WebP files, and a manifest of their pixels, findings\n"
    "and features for 'pixvet suite --corpus DIR'. The same options give the same\n"
    "bytes on every platform.\n";

struct series {
    const char *directory;
    uint64_t seed, count;
    struct random_request request;
};

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct series *series = target;
    int format = 0;
    uint64_t side = 0;
    bool ok = true;
    switch (index) {
    case FLAG_OUTPUT:
        series->directory = value;
        return strcmp(value, "-") != 0 || fail(problem, "the files cannot go to standard output");
    case FLAG_ONLY:
        ok = parse_choice(value, flags[index].value, &format, problem);
        series->request.only = format == 0 ? RANDOM_PNG : RANDOM_WEBP;
        return ok;
    case FLAG_SEED:
        return parse_number(value, 0, UINT64_MAX, &series->seed, problem);
    case FLAG_COUNT:
        return parse_number(value, 1, UINT64_MAX, &series->count, problem);
    case FLAG_INVALID:
        series->request.fault = RANDOM_INVALID;
        return true;
    default:
        ok = parse_number(value, 1, LARGEST_MAX_SIDE, &side, problem);
        series->request.max_side = (uint32_t)side;
        return ok;
    }
}

static void note_entry(void *is_empty, const char *name, enum file_kind kind)
{
    (void)name;
    (void)kind;
    *(bool *)is_empty = false;
}

/* Files that were there before would be missing from the manifest, or be overwritten. */
static bool prepare_directory(const char *path, struct problem *problem)
{
    bool is_empty = true;
    if (make_directory(path))
        return true;
    if (errno != EEXIST)
        return fail(problem, "cannot create %s: %s", path, strerror(errno));
    if (!read_directory(path, note_entry, &is_empty))
        return fail(problem, "cannot write into %s: %s", path, strerror(errno));
    return is_empty || fail(problem, "%s is not empty", path);
}

static enum status save(const char *path, const struct buf *bytes)
{
    struct output output;
    struct problem problem;
    if (!output_open(&output, path, &problem))
        return complain("%s", problem.text);
    fwrite(bytes->data, 1, bytes->size, output.stream);
    return output_finish(&output);
}

static void put_row(struct buf *row, const char *name, const struct random_file *file)
{
    struct pool *pool = row->pool;
    const struct picture **frames =
        pool_take(pool, file->frame_count + 1, sizeof(struct picture *));
    for (size_t i = 0; i < file->frame_count; i++)
        frames[i] = file->frames[i].canvas;
    struct corpus_case test = {
        .name = name,
        .clause = file->is_png ? "png3 15.3.1" : "rfc9649 2",
        .description = pool_printf(pool, "A random %" PRIu32 "x%" PRIu32 " %s", file->width,
                                   file->height, file->frame_count ? "animation" : "image"),
        .file = file->bytes,
        .pixels = file->still,
        .many_frames = frames,
        .refuse = file->refuse,
        .format = file->is_no_image ? "unknown" : NULL,
        .features = file->features,
    };
    if (file->rule) {
        const struct pixvet_rule *rule = pixvet_rule_find(file->rule);
        test.clause = pool_printf(pool, "%s %s", rule->clause->spec, rule->clause->section);
        test.description = rule->summary;
    }
    put_manifest_row(row, &test);
}

static enum status write_file(const struct series *series, uint64_t index, struct output *manifest)
{
    struct pool pool = {0};
    struct dice dice = random_dice(series->seed, index);
    const struct random_file file = random_file(&pool, &series->request, &dice);
    const char *name = pool_printf(&pool, "%" PRIu64 "-%06" PRIu64 ".%s", series->seed, index,
                                   file.is_png ? "png" : "webp");
    enum status status =
        file.bytes ? save(pool_printf(&pool, "%s/%s", series->directory, name), file.bytes)
                   : complain("no file fits these options");
    if (status == STATUS_PASSED) {
        struct buf *rows = buf_new(&pool);
        if (index == 0)
            put_manifest_head(rows, true);
        put_row(rows, name, &file);
        fwrite(rows->data, 1, rows->size, manifest->stream);
    }
    pool_release(&pool);
    return status;
}

/* The manifest appears last, so that a series that was cut short is not taken for a whole one. */
static enum status write_series(const struct series *series)
{
    struct problem problem;
    struct output manifest;
    struct pool pool = {0};
    enum status status = STATUS_PASSED;
    if (prepare_directory(series->directory, &problem) &&
        output_open(&manifest, pool_printf(&pool, "%s/manifest.tsv", series->directory),
                    &problem)) {
        for (uint64_t i = 0;
             i < series->count && status == STATUS_PASSED && output_sound(&manifest); i++)
            status = write_file(series, i, &manifest);
        if (status == STATUS_PASSED)
            status = output_finish(&manifest);
        output_discard(&manifest);
    } else {
        status = complain("%s", problem.text);
    }
    pool_release(&pool);
    return status;
}

enum status generate_main(int argc, char **argv)
{
    struct series series = {.seed = 1, .count = DEFAULT_COUNT};
    const struct flag_group groups[] = {{"Options", flags, set_flag, &series}, {0}};
    const struct syntax syntax = {"generate", "-o DIR", description, groups, 0, 0};
    struct operands operands;
    enum status status;
    if (!parse_arguments(&syntax, argc, argv, &operands, &status))
        return status;
    if (!series.directory)
        return usage_error("generate", "name a directory for the files with -o");
    status = write_series(&series);
    if (status == STATUS_PASSED)
        inform("wrote %" PRIu64 " %s file%s and manifest.tsv to %s", series.count,
               series.request.fault == RANDOM_SOUND ? "valid" : "invalid",
               series.count == 1 ? "" : "s", series.directory);
    return status;
}

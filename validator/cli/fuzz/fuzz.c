/* pixvet fuzz: finds files on which another decoder fails, and shrinks one for each mistake. */
#include <inttypes.h>

#include "commands.h"
#include "common/arguments.h"
#include "common/output.h"
#include "common/paths.h"
#include "common/pipeline.h"
#include "fuzz/discoveries.h"
#include "parse/values.h"
#include "platform/signals.h"
#include "reports/stream.h"
#include "reports/wording.h"
#include "suite/files.h"

enum {
    DEFAULT_SECONDS = 60,
    DEFAULT_SHRINK_SECONDS = 30,
};

enum {
    FLAG_OUTPUT,
    FLAG_ONLY,
    FLAG_FEATURES,
    FLAG_MAX_SIDE,
    FLAG_SEED,
    FLAG_TIME,
    FLAG_COUNT,
    FLAG_FIRST,
    FLAG_SHRINK_TIME,
    FLAG_JOBS,
};
static const struct flag flags[] = {
    [FLAG_OUTPUT] = {"output", 'o', "DIR", "a new or empty directory for the shrunk files"},
    [FLAG_ONLY] = {"only", 0, "png|webp", "one format only"},
    [FLAG_FEATURES] = {"features", 0, "LIST", "what files must use or lack: 'animated,!lossy'"},
    [FLAG_MAX_SIDE] = {"max-side", 0, "N", "largest width or height (default 1025)"},
    [FLAG_SEED] = {"seed", 0, "N", "which series of files to try (default 1)"},
    [FLAG_TIME] = {"time", 0, "SECONDS", "how long to search (default 60)"},
    [FLAG_COUNT] = {"count", 0, "N", "search through N files instead, or as well"},
    [FLAG_FIRST] = {"first", 0, NULL, "end the search at the first failure"},
    [FLAG_SHRINK_TIME] = {"shrink-time", 0, "SECONDS", "time for shrinking one file (default 30)"},
    [FLAG_JOBS] = {"jobs", 'j', "N", "files tried at once (default 1; 0 for all cores)"},
    {0},
};

static const char description[] =
    "Runs COMMAND on random valid, invalid and mutated files until the time is up,\n"
    "and judges it as 'pixvet suite' does. It then groups the failures, and leaves\n"
    "one shrunk file in DIR for each, with what went wrong and how to repeat it.\n\n"
    "  pixvet fuzz --only png --decoder 'my-decoder {in} {out} {frame}' -o found\n";

struct request {
    struct decoder decoder;
    struct campaign campaign;
    struct discoveries discoveries;
    struct pool pool;
};

static bool set_features(struct request *request, const char *value, struct problem *problem)
{
    char *features = pool_printf(&request->pool, "%s", value);
    for (char *comma = features; (comma = strchr(comma, ','));)
        *comma = ' ';
    request->campaign.series.features = features;
    for (const char *name = features; *(name += strspn(name, " !")); name += strcspn(name, " ")) {
        const char *word = pool_printf(&request->pool, "%.*s", (int)strcspn(name, " "), name);
        const struct random_request probe = {
            .max_side = 1 << 13, .max_pixels = 1 << 17, .features = word};
        struct dice dice = random_dice(0, 0);
        struct pool pool = {0};
        const bool exists = random_file(&pool, &probe, &dice).bytes;
        pool_release(&pool);
        if (!exists)
            return fail(problem, "no generated file has the feature '%s'", word);
    }
    return true;
}

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct request *request = target;
    struct campaign *campaign = &request->campaign;
    uint64_t number = 0;
    int format = 0;
    bool ok;
    switch (index) {
    case FLAG_OUTPUT:
        request->discoveries.directory = value;
        return !is_standard_stream(value) ||
               fail(problem, "the files cannot go to standard output");
    case FLAG_ONLY:
        ok = parse_choice(value, flags[index].value, &format, problem);
        campaign->series.only = format == 0 ? RANDOM_PNG : RANDOM_WEBP;
        return ok;
    case FLAG_FEATURES:
        return set_features(request, value, problem);
    case FLAG_MAX_SIDE:
        ok = parse_number(value, 1, RANDOM_DEFAULT_MAX_PIXELS, &number, problem);
        campaign->series.max_side = (uint32_t)number;
        return ok;
    case FLAG_SEED:
        return parse_number(value, 0, UINT64_MAX, &campaign->series.seed, problem);
    case FLAG_TIME:
        return parse_seconds(value, &campaign->seconds, problem);
    case FLAG_COUNT:
        return parse_number(value, 1, UINT64_MAX, &campaign->most_files, problem);
    case FLAG_FIRST:
        return campaign->stops_at_failure = true;
    case FLAG_SHRINK_TIME:
        return parse_seconds(value, &request->discoveries.seconds, problem);
    default:
        ok = parse_number(value, 0, MOST_THREADS, &number, problem);
        campaign->jobs = (size_t)number;
        return ok;
    }
}

static void write_summary(struct sink *out, const struct campaign *campaign,
                          const struct discoveries *discoveries)
{
    sink_printf(
        out, "%" PRIu64 " valid and %" PRIu64 " invalid files in %.0f s, seed %" PRIu64 ", %s: ",
        campaign->valid_files, campaign->invalid_files, campaign->elapsed, campaign->series.seed,
        decoder_gives_pixels(campaign->series.decoder) ? "pixels and verdicts" : "verdicts only");
    if (discoveries->count)
        sink_printf(out, "%" PRIu64 " failed, in %zu distinct way%s", campaign_failures(campaign),
                    discoveries->count, plural(discoveries->count));
    else
        sink_text(out, "no failure");
    if (discoveries->left_over)
        sink_printf(out, " and up to %zu more, which were not shrunk", discoveries->left_over);
    sink_char(out, '\n');
}

static enum status serve(struct request *request)
{
    struct campaign *campaign = &request->campaign;
    struct problem problem;
    if (!request->decoder.text)
        return usage_error("fuzz", "fuzz needs --decoder");
    if (!request->discoveries.directory)
        return usage_error("fuzz", "name a directory for the files with -o");
    if (!check_decoder(&request->decoder, &problem))
        return usage_error("fuzz", problem.text);
    if (request->decoder.only_planes && campaign->series.only == RANDOM_PNG)
        return usage_error("fuzz", "--planes cannot go with --only png");
    if (campaign->seconds <= 0 && !campaign->most_files)
        campaign->seconds = DEFAULT_SECONDS;

    struct sink out = stream_sink(stdout);
    request->discoveries.out = &out;
    hold_interrupts();
    const bool ok = make_empty_directory(request->discoveries.directory, &problem) &&
                    run_campaign(campaign, &problem) &&
                    make_discoveries(&request->discoveries, campaign, &problem);
    if (ok)
        write_summary(&out, campaign, &request->discoveries);
    const enum status status = finish_stdout_after(stream_finish(&out));
    request->discoveries.out = NULL;
    release_interrupts();
    return worse(status, !ok                          ? complain("%s", problem.text)
                         : request->discoveries.count ? STATUS_FAILED
                                                      : STATUS_PASSED);
}

enum status fuzz_main(int argc, char **argv)
{
    struct request request = {
        .campaign = {.series = {.seed = 1, .decoder = &request.decoder}, .jobs = 1},
        .discoveries = {.seconds = DEFAULT_SHRINK_SECONDS}};
    const struct flag_group groups[] = {
        decoder_flags(&request.decoder), {"Options", flags, set_flag, &request}, {0}};
    const struct syntax syntax = {"fuzz", "--decoder COMMAND -o DIR", description, groups, 0, 0};
    struct operands operands;
    enum status status;
    if (parse_arguments(&syntax, argc, argv, &operands, &status))
        status = serve(&request);
    campaign_free(&request.campaign);
    decoder_free(&request.decoder);
    pool_release(&request.pool);
    return status;
}

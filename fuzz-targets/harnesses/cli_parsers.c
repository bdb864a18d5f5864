/* The command's parsers. Every input goes to all of them, so a seed is just a file of some kind. */
#include <stdlib.h>
#include <string.h>

#include "common/paths.h"
#include "common/pixels.h"
#include "common/tuning.h"
#include "fuzz-targets/support/harness.h"
#include "parse/baseline.h"
#include "parse/config.h"
#include "parse/file_list.h"
#include "parse/flags.h"
#include "parse/gitignore.h"
#include "parse/glob_set.h"
#include "parse/lines.h"
#include "parse/pam.h"
#include "parse/values.h"

static void require_cause(bool ok, struct problem *problem)
{
    require(ok || problem->text[0], "a parser failed without saying why");
    problem->text[0] = '\0';
}

static void try_config(const char *text, size_t size)
{
    struct config config = {0};
    struct problem problem = {""};
    require_cause(parse_config(text, size, &config, &problem), &problem);
    for (size_t i = 0; config.policy.ignored && i < pixvet_rule_count(); i++)
        require(!config.policy.ignored[i] || !pixvet_rule_at(i)->incomplete,
                "an unfinished check was waived");
    config_free(&config);
}

static void require_round_trip(struct baseline *baseline)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    require(stream, "no memory stream");
    baseline_write(baseline, stream);
    fclose(stream);

    struct baseline again = {0};
    struct problem problem;
    require(parse_baseline(text, size, &again, &problem), "our baseline: %s", problem.text);
    require(again.count == baseline->count, "a baseline changed its length");
    for (size_t i = 0; i < baseline->count; i++) {
        const struct baseline_entry *entry = &baseline->entries[i];
        const struct baseline_entry *copy = baseline_find(&again, entry->path, entry->rule);
        require(copy && copy->count == entry->count &&
                    strcmp(copy->fingerprint.hex, entry->fingerprint.hex) == 0,
                "a baseline lost an entry");
    }
    baseline_free(&again);
    free(text);
}

static void try_baseline(const char *text, size_t size, const char *path)
{
    struct baseline baseline = {0};
    struct problem problem = {""};
    require_cause(parse_baseline(text, size, &baseline, &problem), &problem);
    if (*path)
        baseline_add(&baseline, path, pixvet_rule_find("png/filter-type"), size);
    require_round_trip(&baseline);
    baseline_free(&baseline);
}

static void try_file_list(const char *text, size_t size, bool nul_separated)
{
    struct file_list list = {.stream = fmemopen((void *)text, size, "r"),
                             .nul_separated = nul_separated};
    require(list.stream, "no memory stream");
    struct problem problem = {""};
    for (const char *name; (name = file_list_next(&list, &problem));)
        require(*name && (list.nul_separated || !strpbrk(name, "\r\n")), "a malformed listed name");
    require_cause(!list.failed, &problem);
    fclose(list.stream);
}

static void try_pam(const uint8_t *data, size_t size)
{
    struct pixvet_image image;
    struct problem problem = {""};
    const bool ok = parse_pam(data, size, &image, &problem);
    require_cause(ok, &problem);
    if (!ok)
        return;
    require(image.size == (size_t)image.width * image.height * image.depth / 2, "a PAM's size");
    struct pixvet_image changed = image;
    changed.pixels = memcpy(exact_block(image.size), image.pixels, image.size);
    changed.pixels[image.size - 1] ^= 1;
    struct difference difference;
    require(!same_pixels(&changed, &image, &difference) && difference.row == image.height - 1 &&
                difference.column == image.width - 1,
            "a change to the last pixel was missed");
    free(changed.pixels);
    free(image.pixels);
}

/* Each line is a glob. The index must lose none that matches when it is tried by itself. */
static void try_glob_set(const char *text, size_t size, const char *path)
{
    char *copy = heap_copy(text, size);
    struct strings names = split_names(path);
    struct glob_set set = {0};
    size_t *expected = heap_array(size + 1, sizeof *expected), count = 0;
    for (char *rest = copy; rest;) {
        const char *pattern = take_item(&rest, '\n');
        struct glob glob = {split_names(pattern), set.count & 1, set.count & 2};
        if (names_match(&glob, &names))
            expected[count++] = set.count;
        glob_set_add(&set, pattern, glob.anchored, glob.exact);
        strings_free(&glob.names);
    }
    const struct glob_matches matches = glob_set_match(&set, path);
    require(matches.count == count &&
                (!count || memcmp(matches.numbers, expected, count * sizeof *expected) == 0),
            "a set of globs differs from its members");
    free(matches.numbers);
    free(expected);
    glob_set_free(&set);
    strings_free(&names);
    free(copy);
}

static void try_gitignore(const char *text, size_t size, const char *path)
{
    struct gitignore file = {0};
    parse_gitignore(text, size, &file);
    const bool as_file = gitignore_answer(&file, path, false) != NOT_MENTIONED;
    require(!as_file || gitignore_answer(&file, path, true) != NOT_MENTIONED,
            "a pattern matched a file but not a directory");
    parse_gitignore("!*", 2, &file);
    require(!path[strspn(path, "./")] || gitignore_answer(&file, path, false) == REINCLUDED,
            "the last pattern did not decide");
    gitignore_free(&file);
}

static void try_git_quotes(const char *name)
{
    free(without_git_quotes(name));
    char *quoted = heap_array(4 * strlen(name) + sizeof "\"\"", 1), *end = quoted;
    *end++ = '"';
    for (const char *byte = name; *byte; byte++)
        end += snprintf(end, sizeof "\\377", "\\%03o", (unsigned char)*byte);
    *end = '"';
    char *again = without_git_quotes(quoted);
    require(*name ? again && strcmp(again, name) == 0 : !again, "a quoted name changed");
    free(again);
    free(quoted);
}

static void try_words(const char *word, const char *path)
{
    struct problem problem = {""};
    require_cause(parse_size(word, &(uint64_t){0}, &problem), &problem);
    require_cause(parse_seconds(word, &(double){0}, &problem), &problem);
    try_git_quotes(word);
    require(!glob_matches(word, path, true) || glob_matches(word, path, false),
            "an anchor widened a glob");

    char *once = path_absolute("/a/b", path), *twice = path_absolute("/c", once);
    require(strcmp(once, twice) == 0, "an absolute path was not tidy");
    free(once);
    free(twice);
}

/* The tables of engines and limits have no letters and no switches. */
static const struct flag lettered_flags[] = {
    {"quiet", 'q', NULL, ""}, {"output", 'o', "FILE", ""}, {0}};

static bool set_lettered_flag(void *target, int index, const char *value, struct problem *problem)
{
    (void)target;
    (void)problem;
    require(lettered_flags[index].value ? value && *value : !value, "an option's value is amiss");
    return true;
}

/* Each line is an argument, in a block of its own so that a read past its end shows. */
static void try_flags(const char *text, size_t size)
{
    enum {
        MOST_ARGUMENTS = 16
    };
    char *given[MOST_ARGUMENTS], *arguments[MOST_ARGUMENTS];
    int count = 0;
    for (size_t start = 0; start < size && count < MOST_ARGUMENTS; count++) {
        const char *end = memchr(text + start, '\n', size - start);
        const size_t length = end ? (size_t)(end - text) - start : size - start;
        given[count] = arguments[count] = heap_copy(text + start, length);
        start += length + 1;
    }

    struct tuning tuning = {0};
    const struct flag_group groups[] = {{"Letters", lettered_flags, set_lettered_flag, NULL},
                                        engine_flags(&tuning),
                                        limit_flags(&tuning),
                                        timeout_flags(&tuning),
                                        {0}};
    struct operands operands;
    struct problem problem = {""};
    require_cause(parse_flags(groups, arguments, count, &operands, &problem), &problem);

    int matched = 0;
    bool follows_dashes = false;
    for (int i = 0; i < count; i++) {
        const bool is_operand = matched < operands.count && operands.items[matched] == given[i];
        require(!is_operand || follows_dashes || given[i][0] != '-' || !given[i][1],
                "an option became an operand");
        matched += is_operand;
        follows_dashes |= strcmp(given[i], "--") == 0;
    }
    require(matched == operands.count, "the operands lost their order");
    for (int i = 0; i < count; i++)
        free(given[i]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const char *text = (const char *)data;
    char *first_line = heap_copy(text, size < 256 ? size : 256);
    char *rest = first_line + strcspn(first_line, "\n");
    if (*rest)
        *rest++ = '\0';

    try_config(text, size);
    try_baseline(text, size, rest);
    try_file_list(text, size, false);
    try_file_list(text, size, true);
    try_flags(text, size);
    try_pam(data, size);
    try_glob_set(text, size, first_line);
    try_gitignore(text, size, first_line);
    try_words(first_line, rest);
    free(first_line);
    return 0;
}

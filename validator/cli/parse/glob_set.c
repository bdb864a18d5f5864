/*
 * Write a slash before and after each name, of globs and of paths alike. Every run of literal bytes
 * in a glob then occurs in each path that it matches. So a glob is filed in a trie under one of its
 * runs, and a path is tried against the globs that are filed under its substrings.
 */
#include "parse/glob_set.h"

#include <stdlib.h>
#include <string.h>

#include "parse/wildcard.h"

struct glob_member {
    struct glob glob;
    size_t earlier; /* The number of the glob that was filed in the same node before it. */
};

/* Node 0 is the root, and as a child or sibling it means none. */
struct glob_node {
    size_t child;
    size_t sibling;
    size_t filed;  /* How many globs. */
    size_t latest; /* The number of the last of them. */
    char byte;
};

static size_t find_child(const struct glob_set *set, size_t parent, char byte)
{
    size_t node = set->nodes[parent].child;
    while (node && set->nodes[node].byte != byte)
        node = set->nodes[node].sibling;
    return node;
}

static size_t add_node(struct glob_set *set, struct glob_node node)
{
    set->nodes = heap_reserve(set->nodes, &set->node_capacity, set->node_count + 1, sizeof node);
    set->nodes[set->node_count] = node;
    return set->node_count++;
}

struct literal_run {
    size_t node;
    size_t length;
};

static void extend_run(struct glob_set *set, struct literal_run *run, char byte)
{
    size_t node = find_child(set, run->node, byte);
    if (!node) {
        node =
            add_node(set, (struct glob_node){.sibling = set->nodes[run->node].child, .byte = byte});
        set->nodes[run->node].child = node;
    }
    *run = (struct literal_run){node, run->length + 1};
}

/* The run with the fewest globs is best, so that ".png/" does not collect them all. */
static void end_run(const struct glob_set *set, struct literal_run *run, struct literal_run *best)
{
    const size_t filed = set->nodes[run->node].filed, fewest = set->nodes[best->node].filed;
    if (run->length > 0 &&
        (best->length == 0 || filed < fewest || (filed == fewest && run->length > best->length)))
        *best = *run;
    *run = (struct literal_run){0};
}

static size_t node_for(struct glob_set *set, const struct strings *names)
{
    struct literal_run run = {0}, best = {0};
    for (size_t i = 0; i < names->count; i++) {
        extend_run(set, &run, '/');
        for (const char *rest = names->items[i]; *rest;) {
            const char byte = take_pattern_element(&rest);
            if (byte)
                extend_run(set, &run, byte);
            else
                end_run(set, &run, &best);
        }
    }
    extend_run(set, &run, '/');
    end_run(set, &run, &best);
    return best.node;
}

void glob_set_add(struct glob_set *set, const char *pattern, bool anchored, bool exact)
{
    if (set->node_count == 0)
        add_node(set, (struct glob_node){0});
    const struct glob glob = {split_names(pattern), anchored, exact};
    const size_t index = node_for(set, &glob.names);
    struct glob_node *node = &set->nodes[index];
    set->members = heap_reserve(set->members, &set->capacity, set->count + 1, sizeof *set->members);
    set->members[set->count] = (struct glob_member){glob, node->latest};
    node->latest = set->count++;
    node->filed++;
}

void glob_set_free(struct glob_set *set)
{
    for (size_t i = 0; i < set->count; i++)
        strings_free(&set->members[i].glob.names);
    free(set->members);
    free(set->nodes);
    *set = (struct glob_set){0};
}

static char *joined_by_slashes(const struct strings *names, size_t most_bytes)
{
    char *joined = heap_array(most_bytes + sizeof "//", 1), *end = joined;
    *end++ = '/';
    for (size_t i = 0; i < names->count; i++) {
        for (const char *byte = names->items[i]; *byte; byte++)
            *end++ = *byte;
        *end++ = '/';
    }
    return joined;
}

static void add_filed_globs(const struct glob_set *set, size_t node, struct glob_matches *found)
{
    size_t number = set->nodes[node].latest;
    for (size_t i = 0; i < set->nodes[node].filed; i++, number = set->members[number].earlier) {
        found->numbers =
            heap_reserve(found->numbers, &found->capacity, found->count + 1, sizeof(size_t));
        found->numbers[found->count++] = number;
    }
}

static int compare_numbers(const void *left, const void *right)
{
    const size_t a = *(const size_t *)left, b = *(const size_t *)right;
    return (a > b) - (a < b);
}

/* In ascending order. A glob whose run occurs twice in the path is there twice. */
static struct glob_matches candidates_for(const struct glob_set *set, const char *joined)
{
    struct glob_matches found = {0};
    for (const char *start = joined; *start; start++) {
        size_t node = 0;
        for (const char *byte = start; *byte && (node = find_child(set, node, *byte)); byte++)
            add_filed_globs(set, node, &found);
    }
    if (found.count > 1)
        qsort(found.numbers, found.count, sizeof(size_t), compare_numbers);
    return found;
}

struct glob_matches glob_set_match(const struct glob_set *set, const char *path)
{
    if (set->count == 0)
        return (struct glob_matches){0};
    struct strings names = split_names(path);
    char *joined = joined_by_slashes(&names, strlen(path));
    struct glob_matches found = candidates_for(set, joined);
    size_t kept = 0;
    for (size_t i = 0; i < found.count; i++) {
        const size_t number = found.numbers[i];
        const bool comes_again = i + 1 < found.count && found.numbers[i + 1] == number;
        if (!comes_again && names_match(&set->members[number].glob, &names))
            found.numbers[kept++] = number;
    }
    found.count = kept;
    free(joined);
    strings_free(&names);
    return found;
}

bool glob_set_has_match(const struct glob_set *set, const char *path)
{
    const struct glob_matches matches = glob_set_match(set, path);
    free(matches.numbers);
    return matches.count > 0;
}

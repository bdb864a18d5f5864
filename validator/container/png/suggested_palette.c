/* sPLT (PNG 11.3.4.4). */
#include "container/png/string_fields.h"

/*
 * The names so far form a digital search tree in one buffer: bit n of a name picks the branch at
 * depth n. Its depth is bounded by the length of a name, so no choice of names makes it slow.
 */
struct name_node {
    size_t branches[2]; /* offsets in the buffer; 0 for none, since the root is no one's branch */
    uint8_t name[KEYWORD_MAX + 1]; /* padded with zeros */
};

/* False if the name was there already. */
static bool add_name(struct png_walk *walk, const struct name_node *added)
{
    struct buffer *tree = &walk->palette_names;
    size_t offset = 0;
    for (size_t bit = 0; offset < tree->size; bit++) {
        struct name_node *node = (void *)(tree->data + offset);
        if (memcmp(node->name, added->name, sizeof node->name) == 0)
            return false;
        size_t *branch = &node->branches[added->name[bit / 8] >> bit % 8 & 1];
        if (!*branch)
            *branch = tree->size;
        offset = *branch;
    }
    buffer_append(walk->session, tree, added, sizeof *added);
    return true;
}

static void check_name_is_new(struct png_walk *walk, const struct cursor *name)
{
    const uint64_t size = bytes_left(name);
    const uint8_t *bytes =
        size && size <= KEYWORD_MAX ? input_view(walk->session, name->offset, (size_t)size) : NULL;
    if (!bytes)
        return;
    struct name_node node = {0};
    char quoted[QUOTE_SIZE];
    memcpy(node.name, bytes, (size_t)size);
    if (!add_name(walk, &node))
        add_finding(walk->session, RULE_PNG_SPLT_NAME_REPEATED, at_byte(name->offset),
                    "an earlier sPLT is also named '%s'", quote_string(name, quoted));
}

static void check_frequencies(struct cursor *in, unsigned entry_size)
{
    uint32_t previous = UINT16_MAX;
    for (uint64_t entry = 0; bytes_left(in) >= entry_size; entry++) {
        in->offset += entry_size - 2;
        const struct field frequency = read_big_endian(in, NULL, 2);
        if (frequency.value > previous) {
            add_finding(in->session, RULE_PNG_SPLT_ORDER, frequency.at,
                        "the frequency rises from %" PRIu32 " to %" PRIu32 " at entry %" PRIu64,
                        previous, frequency.value, entry);
            return;
        }
        previous = frequency.value;
    }
}

void check_sPLT(struct png_walk *walk, struct cursor *in)
{
    struct cursor name;
    if (!read_keyword(in, "palette_name", RULE_PNG_SPLT_NAME, &name) || bytes_left(in) == 0) {
        report_early_end(walk, RULE_PNG_SPLT_LAYOUT, "its sample depth");
        return;
    }
    check_name_is_new(walk, &name);
    const struct field depth = read_big_endian(in, "sample_depth", 1);
    if (depth.value != 8 && depth.value != 16) {
        add_finding(in->session, RULE_PNG_SPLT_DEPTH, depth.at,
                    "sample_depth is %" PRIu32 "; it must be 8 or 16", depth.value);
        return;
    }
    const unsigned entry_size = depth.value == 8 ? 6 : 10;
    const uint64_t size = bytes_left(in);
    trace_number(in->session, PIXVET_TRACE_CHUNKS, at_byte(in->offset), "entries",
                 (int64_t)(size / entry_size));
    if (size % entry_size)
        add_finding(in->session, RULE_PNG_SPLT_LAYOUT, at_length_field(walk),
                    "the entries take %" PRIu64 " byte%s, which is not a multiple of %u", size,
                    plural(size), entry_size);
    else
        check_frequencies(in, entry_size);
}

/* Chunks that PNG does not define: all that can be judged is their type (PNG 5.4, 5.7). */
#include "container/png/png.h"

static const struct {
    char type[5];
    enum rule rule;
    const char *message;
} familiar_types[] = {
    {"mDCv", RULE_PNG_DRAFT_CHUNK, "mDCv is what drafts until 2024 called mDCV"},
    {"cLLi", RULE_PNG_DRAFT_CHUNK, "cLLi is what drafts until 2024 called cLLI"},
    {"iDOT", RULE_PNG_VENDOR_CHUNK, "iDOT is Apple's index for decoding in parallel"},
    {"caBX", RULE_PNG_VENDOR_CHUNK, "caBX holds C2PA content credentials"},
};

/* Bit 5 of each byte of the type. */
enum property {
    ANCILLARY,
    PRIVATE,
    RESERVED,
};

static bool has_property(const struct png_chunk *chunk, enum property property)
{
    return chunk->type[property] & 0x20;
}

static void check_properties(struct png_walk *walk)
{
    struct session *session = walk->session;
    const struct png_chunk *chunk = &walk->chunk;
    const char *name = session->context.chunk;
    const struct position at = at_type_field(walk);

    if (has_property(chunk, RESERVED))
        add_finding(session, RULE_PNG_RESERVED_BIT, at_bit(chunk->offset + 4 + RESERVED, 5),
                    "the third letter of %s must be a capital", name);
    if (has_property(chunk, ANCILLARY)) {
        if (!has_property(chunk, PRIVATE) && !has_property(chunk, RESERVED))
            add_finding(session, RULE_PNG_UNKNOWN_PUBLIC_CHUNK, at,
                        "%s is named as a public chunk, but none of that type is defined", name);
    } else if (has_property(chunk, PRIVATE)) {
        add_finding(session, RULE_PNG_PRIVATE_CRITICAL_CHUNK, at,
                    "%s is a private critical chunk, so standard decoders refuse the image", name);
    } else {
        add_finding(session, RULE_PNG_UNKNOWN_CRITICAL_CHUNK, at,
                    "%s is named as a public critical chunk, but none of that type is defined",
                    name);
    }
}

void check_unknown_type(struct png_walk *walk, struct cursor *in)
{
    const struct position at = at_type_field(walk);
    if (kind_before_damage(in->session, &walk->chunk) != CHUNK_UNKNOWN)
        return; /* the type is a known one with a damaged byte, and png/crc reports that */
    if (!type_is_letters(walk->chunk.type)) {
        add_finding(in->session, RULE_PNG_CHUNK_TYPE, at, "the type '%s' is not four letters",
                    in->session->context.chunk);
        return;
    }
    if (walk->is_cgbi && walk->chunk.offset == walk->survey.start) {
        add_finding(in->session, RULE_PNG_APPLE_CGBI, at,
                    "CgBI comes before IHDR: Xcode rewrote this image for iOS, with swapped "
                    "channels and no zlib wrapper");
        return;
    }
    for (size_t i = 0; i < sizeof familiar_types / sizeof *familiar_types; i++) {
        if (chunk_is(&walk->chunk, familiar_types[i].type)) {
            add_finding(in->session, familiar_types[i].rule, at, "%s", familiar_types[i].message);
            return;
        }
    }
    check_properties(walk);
}

#include "corpus/random/png/ancillary.h"

#include <string.h>

#include "corpus/random/png/contents.h"

enum {
    MOST_REPEATS = 400
};

/* Some look for chunks that stand above them here. */
static const struct {
    const char *type;
    enum png_zone zone;
    bool may_repeat;
    chunk_content *content;
} chunk_types[] = {
    {"tRNS", ZONE_PLTE_TO_IDAT, false, trns_content},
    {"sRGB", ZONE_BEFORE_PLTE, false, srgb_content},
    {"iCCP", ZONE_BEFORE_PLTE, false, iccp_content},
    {"gAMA", ZONE_BEFORE_PLTE, false, gama_content},
    {"cHRM", ZONE_BEFORE_PLTE, false, chrm_content},
    {"sBIT", ZONE_BEFORE_PLTE, false, sbit_content},
    {"cICP", ZONE_BEFORE_PLTE, false, cicp_content},
    {"mDCV", ZONE_BEFORE_PLTE, false, mdcv_content},
    {"cLLI", ZONE_BEFORE_PLTE, false, clli_content},
    {"bKGD", ZONE_PLTE_TO_IDAT, false, bkgd_content},
    {"hIST", ZONE_PLTE_TO_IDAT, false, hist_content},
    {"pHYs", ZONE_BEFORE_IDAT, false, phys_content},
    {"sPLT", ZONE_BEFORE_IDAT, true, splt_content},
    {"eXIf", ZONE_BEFORE_IDAT, false, exif_content},
    {"tIME", ZONE_ANYWHERE, false, time_content},
    {"tEXt", ZONE_ANYWHERE, true, text_content},
    {"zTXt", ZONE_ANYWHERE, true, ztxt_content},
    {"iTXt", ZONE_ANYWHERE, true, itxt_content},
    {"oFFs", ZONE_BEFORE_IDAT, false, offs_content},
    {"pCAL", ZONE_BEFORE_IDAT, false, pcal_content},
    {"sCAL", ZONE_BEFORE_IDAT, false, scal_content},
    {"sTER", ZONE_BEFORE_IDAT, false, ster_content},
    {"gIFg", ZONE_ANYWHERE, true, gifg_content},
    {"gIFx", ZONE_ANYWHERE, true, gifx_content},
    {"fRAc", ZONE_ANYWHERE, true, opaque_content},
};

bool is_known_png_type(const char *type)
{
    static const char *const others[] = {"IHDR", "PLTE", "IDAT", "IEND", "acTL", "fcTL", "fdAT",
                                         "gIFt", "dSIG", "mDCv", "cLLi", "iDOT", "caBX", "CgBI"};
    bool is_known = false;
    for (size_t i = 0; i < COUNT_OF(chunk_types); i++)
        is_known |= memcmp(type, chunk_types[i].type, 4) == 0;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        is_known |= memcmp(type, others[i], 4) == 0;
    return is_known;
}

struct chunk *unknown_png_chunk(struct draft *draft, const char *model)
{
    struct chunk *chunk = outline_chunk("IHDR", opaque_content(draft));
    while (is_known_png_type(chunk->type)) {
        for (size_t i = 0; i < 4; i++) {
            const bool is_lower = i < 3 ? model[i] >= 'a' : chance(draft->dice, 2);
            chunk->type[i] = (char)((is_lower ? 'a' : 'A') + roll_between(draft->dice, 0, 25));
        }
    }
    return chunk;
}

struct chunk *insert_png_chunk(struct draft *draft, struct chunk *chunk, size_t first, size_t last)
{
    struct outline *list = &draft->chunks;
    size_t index = roll_between(draft->dice, (uint32_t)first, (uint32_t)last);
    while (index && is_of_type(list->at[index - 1], "IDAT") && is_of_type(list->at[index], "IDAT"))
        index++;
    return outline_insert(list, index, chunk);
}

struct chunk *insert_in_zone(struct draft *draft, struct chunk *chunk, enum png_zone zone)
{
    const struct outline *list = &draft->chunks;
    const struct chunk *palette = outline_first(list, "PLTE");
    size_t first = 1, last = list->count - 1;
    if (zone == ZONE_AFTER_IDAT)
        first = outline_index(outline_last(list, "IDAT")) + 1;
    else if (zone != ZONE_ANYWHERE)
        last = outline_index(outline_first(list, "IDAT"));
    if (palette && zone == ZONE_BEFORE_PLTE)
        last = outline_index(palette);
    if (palette && zone == ZONE_PLTE_TO_IDAT)
        first = outline_index(palette) + 1;
    return insert_png_chunk(draft, chunk, first, last);
}

bool add_png_payload(struct draft *draft, enum payload_kind kind, bool is_faulty)
{
    const struct outline *added = payload_chunks(draft, kind, is_faulty);
    if (!added->count)
        return false;
    const enum png_zone zone = kind == PAYLOAD_ICC ? ZONE_BEFORE_PLTE : ZONE_BEFORE_IDAT;
    const size_t first = outline_index(insert_in_zone(draft, added->at[0], zone));
    for (size_t i = 1; i < added->count; i++)
        outline_insert(&draft->chunks, first + i, added->at[i]);
    return true;
}

static uint32_t choose_repeats(struct draft *draft)
{
    if (swarm_seldom_uses(draft->swarm, "many-ancillary-chunks", 512))
        return roll_between(draft->dice, 16, MOST_REPEATS);
    return chance(draft->dice, 4) ? 2 + roll(draft->dice, 3) : 1;
}

/* Section 3 of the extensions: one of each pair follows IHDR, and the other precedes IEND. */
static void add_signatures(struct draft *draft)
{
    struct outline *list = &draft->chunks;
    for (uint32_t pairs = 1 + roll(draft->dice, 3); pairs; pairs--) {
        outline_insert(list, 1, outline_chunk("dSIG", opaque_content(draft)));
        outline_insert(list, list->count - 1, outline_chunk("dSIG", opaque_content(draft)));
    }
}

void add_ancillary_chunks(struct draft *draft)
{
    for (size_t i = 0; i < COUNT_OF(chunk_types); i++) {
        const char *type = chunk_types[i].type;
        if (!wants_chunk(draft, type, type))
            continue;
        for (uint32_t left = chunk_types[i].may_repeat ? choose_repeats(draft) : 1; left; left--) {
            struct buf *data = chunk_types[i].content(draft);
            if (!data)
                break;
            insert_in_zone(draft, outline_chunk(type, data), chunk_types[i].zone);
            swarm_note(draft->swarm, type);
        }
    }
    /* A fault that is meant for plain text would have other findings in an XMP packet. */
    if (!draft->wanted_chunk && swarm_uses(draft->swarm, "xmp"))
        add_png_payload(draft, PAYLOAD_XMP, false);
    if (swarm_uses(draft->swarm, "private-chunk"))
        for (uint32_t left = choose_repeats(draft); left; left--)
            insert_in_zone(draft, unknown_png_chunk(draft, "aaA"), ZONE_ANYWHERE);
    /* A fault that moves or adds a chunk could part the signatures from IHDR and IEND. */
    if (needs_chunk(draft, "dSIG") ||
        (!draft->fault && swarm_seldom_uses(draft->swarm, "dSIG", 4))) {
        swarm_note(draft->swarm, "dSIG");
        add_signatures(draft);
    }
}

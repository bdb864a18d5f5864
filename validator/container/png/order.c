/* Which chunks a file needs, how often, and where (PNG 5.6). chunk_types.def is the table. */
#include "container/png/png.h"

static bool is_extension(const struct png_walk *walk)
{
    return walk->kind >= CHUNK_oFFs;
}

static void misplaced(struct png_walk *walk, const char *side, enum chunk_kind other)
{
    const bool is_exif = walk->kind == CHUNK_eXIf;
    const enum rule rule = is_exif              ? RULE_PNG_EXIF_AFTER_IDAT
                           : is_extension(walk) ? RULE_PNG_EXTENSION_ORDER
                                                : RULE_PNG_CHUNK_ORDER;
    add_finding(walk->session, rule, at_type_field(walk),
                "%s must come %s the %s at byte %" PRIu64 "%s", png_chunk_types[walk->kind].name,
                side, png_chunk_types[other].name, walk->survey.first[other].offset,
                is_exif ? "; earlier rules allowed it after, but the Third Edition does not" : "");
}

static bool comes_before(const struct png_walk *walk, enum chunk_kind kind)
{
    return walk->survey.first[kind].offset > walk->chunk.offset;
}

/* If PLTE is forbidden or comes after IDAT, that is the fault, not where others stand beside it. */
static bool plte_is_in_place(const struct png_walk *walk)
{
    const struct png_chunk *first = walk->survey.first;
    return !is_greyscale(walk) &&
           (!has_chunk(walk, CHUNK_IDAT) || first[CHUNK_PLTE].offset < first[CHUNK_IDAT].offset);
}

static void check_place(struct png_walk *walk, enum chunk_place place)
{
    struct session *session = walk->session;
    const bool after_idat = comes_after(walk, CHUNK_IDAT);
    switch (place) {
    case PLACE_ANYWHERE:
        break;
    case PLACE_FIRST:
        if (walk->chunk.offset != walk->survey.start && !walk->is_cgbi)
            add_finding(session, RULE_PNG_IHDR_NOT_FIRST, at_type_field(walk),
                        "other chunks come before IHDR; it must be the first");
        break;
    case PLACE_BEFORE_PLTE:
        if (comes_after(walk, CHUNK_PLTE) && plte_is_in_place(walk))
            misplaced(walk, "before", CHUNK_PLTE);
        else if (after_idat)
            misplaced(walk, "before", CHUNK_IDAT);
        break;
    case PLACE_AFTER_PLTE:
        if (comes_before(walk, CHUNK_PLTE) && plte_is_in_place(walk))
            misplaced(walk, "after", CHUNK_PLTE);
        else if (after_idat)
            misplaced(walk, "before", CHUNK_IDAT);
        break;
    case PLACE_BEFORE_IDAT:
        if (after_idat)
            misplaced(walk, "before", CHUNK_IDAT);
        break;
    case PLACE_CONSECUTIVE:
        if (after_idat && walk->previous_kind != CHUNK_IDAT)
            add_finding(session, RULE_PNG_IDAT_NOT_CONSECUTIVE, at_type_field(walk),
                        "another chunk stands between this IDAT and the one before");
        break;
    case PLACE_AFTER_IDAT:
        if (comes_before(walk, CHUNK_IDAT))
            misplaced(walk, "after", CHUNK_IDAT);
        break;
    case PLACE_ONE_BEFORE_IDAT:
        if (comes_before(walk, CHUNK_IDAT) && comes_after(walk, walk->kind))
            add_finding(session, RULE_APNG_FCTL_BEFORE_IDAT, at_type_field(walk),
                        "this is not the first fcTL, so it must come after IDAT");
        break;
    }
}

void check_chunk_order(struct png_walk *walk)
{
    const struct chunk_type *type = &png_chunk_types[walk->kind];
    if (type->repeats || !comes_after(walk, walk->kind))
        check_place(walk, type->place);
    else
        add_finding(walk->session,
                    is_extension(walk) ? RULE_PNG_EXTENSION_ORDER : RULE_PNG_CHUNK_REPEATED,
                    at_type_field(walk), "%s may occur once, and there is one at byte %" PRIu64,
                    type->name, walk->survey.first[walk->kind].offset);
}

/* PNG 11.2 and 11.2.2. Each finding points where the chunk should have been. */
void check_required_chunks(struct png_walk *walk)
{
    const struct png_survey *survey = &walk->survey;
    const struct position before_image = at_byte(
        has_chunk(walk, CHUNK_IDAT) ? survey->first[CHUNK_IDAT].offset : survey->last.offset);
    if (lacks_chunk(walk, CHUNK_IHDR))
        add_finding(walk->session, RULE_PNG_IHDR_MISSING, at_byte(survey->start),
                    "the file has no IHDR");
    if (has_color_type(walk, COLOR_INDEXED) && lacks_chunk(walk, CHUNK_PLTE))
        add_finding(walk->session, RULE_PNG_PLTE_MISSING, before_image,
                    "the image is indexed-colour, but the file has no PLTE");
    if (lacks_chunk(walk, CHUNK_IDAT))
        add_finding(walk->session, RULE_PNG_IDAT_MISSING, before_image, "the file has no IDAT");
}

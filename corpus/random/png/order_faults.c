/* PNG 5.6: which chunks a file has, how often, and where. */
#include "corpus/random/png/ancillary.h"
#include "corpus/random/png/contents.h"
#include "corpus/random/png/edits.h"
#include "corpus/random/png/faults.h"
#include "corpus/random/png/layout.h"

#define BEFORE_PLTE "cHRM cICP gAMA iCCP mDCV cLLI sBIT sRGB"
#define AFTER_PLTE "bKGD hIST tRNS"
#define EXTENSIONS "oFFs pCAL sCAL sTER"

static bool move_to(struct draft *draft, struct chunk *chunk, enum png_zone zone)
{
    return expect_at_type(draft, insert_in_zone(draft, outline_remove(chunk), zone));
}

static bool move_after_idat(struct draft *draft, struct chunk *chunk)
{
    return move_to(draft, chunk, ZONE_AFTER_IDAT);
}

static bool move_after_plte(struct draft *draft, struct chunk *chunk)
{
    return move_to(draft, chunk, ZONE_PLTE_TO_IDAT);
}

static bool move_before_plte(struct draft *draft, struct chunk *chunk)
{
    return move_to(draft, chunk, ZONE_BEFORE_PLTE);
}

static bool insert_later(struct draft *draft, struct chunk *chunk, size_t first)
{
    return expect_at_type(draft, insert_png_chunk(draft, chunk, first, draft->chunks.count - 1));
}

/* The first one counts, so a second set of colours must change no pixel. */
static bool repeat(struct draft *draft, struct chunk *chunk)
{
    struct chunk *copy = outline_copy(chunk);
    if (is_of_type(chunk, "PLTE") || is_of_type(chunk, "tRNS"))
        copy->data->data[copy->data->size - 1] ^= 1;
    return insert_later(draft, copy, outline_index(chunk) + 1);
}

static bool move_header(struct draft *draft, struct chunk *chunk)
{
    return insert_later(draft, outline_remove(chunk), 1);
}

/* The finding is where the chunk should have been. */
static bool drop_header(struct draft *draft, struct chunk *chunk)
{
    outline_remove(chunk);
    return expect_in_header(draft, draft->chunks.at[0], 0);
}

static bool drop_palette(struct draft *draft, struct chunk *chunk)
{
    outline_remove(chunk);
    return expect_in_header(draft, outline_first(&draft->chunks, "IDAT"), 0);
}

static bool drop_image_data(struct draft *draft, struct chunk *chunk)
{
    for (; chunk; chunk = outline_first(&draft->chunks, "IDAT"))
        outline_remove(chunk);
    return expect_in_header(draft, outline_last(&draft->chunks, "IEND"), 0);
}

static bool part_image_data(struct draft *draft, struct chunk *chunk)
{
    if (chunk == outline_first(&draft->chunks, "IDAT"))
        return false;
    for (uint32_t left = 1 + roll(draft->dice, 2); left; left--)
        outline_insert(&draft->chunks, outline_index(chunk), unknown_png_chunk(draft, "aaA"));
    return expect_at_type(draft, chunk);
}

/* Takes a signature away, adds one, or parts one from its end of the file. */
static bool unbalance_signatures(struct draft *draft, struct chunk *chunk)
{
    struct outline *list = &draft->chunks;
    const size_t index = outline_index(chunk);
    const uint32_t way = roll(draft->dice, 4);
    if (way == 0)
        outline_remove(chunk);
    else if (way == 1)
        outline_insert(list, index, outline_copy(chunk));
    else if (way == 2)
        insert_in_zone(draft, outline_copy(chunk), ZONE_ANYWHERE);
    else
        outline_insert(list, index + (index > outline_index(outline_first(list, "IDAT"))),
                       unknown_png_chunk(draft, "aaA"));
    return expect_at_type(draft, outline_first(list, "dSIG"));
}

static bool add_profile_to_srgb(struct draft *draft, struct chunk *srgb)
{
    outline_remove(srgb);
    insert_in_zone(draft, outline_chunk("iCCP", iccp_content(draft)), ZONE_BEFORE_PLTE);
    return expect_at_type(draft, insert_in_zone(draft, srgb, ZONE_BEFORE_PLTE));
}

static bool drop_cicp(struct draft *draft, struct chunk *mdcv)
{
    outline_remove(outline_first(&draft->chunks, "cICP"));
    return expect_at_type(draft, mdcv);
}

static const struct fault rows[] = {
    AN_ERROR("png/chunk-order", move_after_plte, BEFORE_PLTE, .features = "PLTE !grey !grey-alpha"),
    AN_ERROR("png/chunk-order", move_before_plte, AFTER_PLTE, .features = "PLTE !grey !grey-alpha"),
    AN_ERROR("png/chunk-order", move_after_idat, BEFORE_PLTE),
    AN_ERROR("png/chunk-order", move_after_idat, AFTER_PLTE " PLTE pHYs sPLT"),
    AN_ERROR("png/chunk-order", move_after_idat, "acTL", .features = "animated"),
    AN_ERROR("png/exif-after-idat", move_after_idat, "eXIf"),
    A_WARNING("png/extension-order", move_after_idat, EXTENSIONS),
    AN_ERROR("png/chunk-repeated", repeat, BEFORE_PLTE " pHYs eXIf tIME"),
    AN_ERROR("png/chunk-repeated", repeat, AFTER_PLTE " IHDR PLTE"),
    AN_ERROR("png/chunk-repeated", repeat, "acTL", .features = "animated"),
    A_WARNING("png/extension-order", repeat, EXTENSIONS),
    A_WARNING("png/extension-order", unbalance_signatures, "dSIG"),
    AN_ERROR("png/ihdr-not-first", move_header, "IHDR"),
    AN_ERROR("png/ihdr-missing", drop_header, "IHDR", .cost = LOSES_ALL),
    AN_ERROR("png/plte-missing", drop_palette, "PLTE", .features = "indexed", .cost = LOSES_ALL),
    AN_ERROR("png/idat-missing", drop_image_data, "IDAT", .features = "!animated",
             .cost = LOSES_ALL),
    AN_ERROR("png/idat-not-consecutive", part_image_data, "IDAT", .features = "data-chunks"),
    A_WARNING("png/srgb-with-iccp", add_profile_to_srgb, "sRGB"),
    AN_ERROR("png/mdcv-without-cicp", drop_cicp, "mDCV", .features = "cICP"),
};

FAULT_TABLE(png_order_faults, rows);

/* Sound uses of the four transforms. */
#include "recipe.h"

static const char kind_letters[] = "pcgi";

static void add(struct family *f, const char *name, const char *clause, const char *description,
                const struct picture *picture, const struct vp8l_options *options,
                const char *borders)
{
    CASE(f, pool_printf(f->pool, "%s.webp", name), clause, description,
         lossless_file(vp8l_stream(picture, options)), .pixels = picture, .borders = borders);
}

/* The transforms chosen so far, then each way to go on. */
static void add_orders(struct family *f, struct vp8l_options options, const char *letters)
{
    static const char *const names[] = {"predictor", "colour", "subtract green", "indexing"};
    struct dice dice = {.state = 3};
    const char *list = options.transform_count ? "" : "none";
    unsigned taken = 0;
    for (unsigned i = 0; i < options.transform_count; i++) {
        list =
            pool_printf(f->pool, "%s%s%s", list, i ? ", " : "", names[options.transforms[i].kind]);
        taken |= 1U << options.transforms[i].kind;
    }
    /* Four colours bundle if indexing comes first, and 15 pixels do wherever it comes. */
    const bool indexed_late = taken >> INDEXING && options.transforms[0].kind != INDEXING;
    const struct picture *picture = indexed_late ? picture_noise(f->pool, 5, 3, 0, false, &dice)
                                                 : picture_noise(f->pool, 19, 5, 4, false, &dice);
    options.dice = &dice;
    add(f, pool_printf(f->pool, "order-%s", *letters ? letters : "none"), "rfc9649 3.5",
        pool_printf(f->pool, "Transforms in stream order: %s", list), picture, &options,
        options.transform_count == TRANSFORM_KINDS ? "vp8l/transform-repeated" : NULL);

    const unsigned place = options.transform_count++;
    for (unsigned kind = 0; kind < TRANSFORM_KINDS; kind++) {
        if (taken >> kind & 1)
            continue;
        options.transforms[place].kind = (enum transform_kind)kind;
        add_orders(f, options, pool_printf(f->pool, "%s%c", letters, kind_letters[kind]));
    }
}

RECIPES(vp8l_transforms)
{
    add_orders(f, (struct vp8l_options){0}, "");
}

#include "vp8l_options.h"

const char *const coded_role_names[CODED_ROLES] = {"argb", "predictor", "color", "color-indexing",
                                                   "entropy"};

/* Small blocks are the likeliest, since they matter in small images. */
static unsigned roll_size_bits(struct dice *dice)
{
    return roll(dice, 4) < 3 ? 2 : 2 + roll(dice, 8);
}

struct vp8l_options vp8l_any_options(struct dice *dice)
{
    struct vp8l_options options = {.dice = dice};
    enum transform_kind left[] = {PREDICTING, CROSS_COLOR, SUBTRACTING_GREEN, INDEXING};
    options.transform_count = roll(dice, TRANSFORM_KINDS + 1);
    for (unsigned i = 0; i < options.transform_count; i++) {
        struct transform_plan *plan = &options.transforms[i];
        const unsigned pick = i + roll(dice, TRANSFORM_KINDS - i);
        plan->kind = left[pick];
        left[pick] = left[i];
        plan->size_bits = roll_size_bits(dice);
        plan->table_size = roll(dice, 4) < 3 ? 0 : roll(dice, 257);
        plan->index_past_table = roll(dice, 2);
    }
    for (unsigned role = 0; role < CODED_ROLES; role++) {
        struct pixel_coding *coding = &options.coding[role];
        coding->cache_bits = roll(dice, 2) ? 1 + roll(dice, 11) : 0;
        coding->no_copies = roll(dice, 4) == 3;
        coding->roll_codes = roll(dice, 2);
    }
    if (roll(dice, 2)) {
        options.prefix_bits = roll_size_bits(dice);
        options.group_count = 1 + roll(dice, 6);
    }
    return options;
}

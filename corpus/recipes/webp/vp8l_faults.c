/* Every way to break a VP8L bitstream after its header. */
#include "vp8l_case.h"

#define FAULT(name, ...) .options = {.fault = VP8L_FAULT_##name, __VA_ARGS__}

static const uint16_t group_1_unused[] = {0, 2};

static const struct vp8l_case cases[] = {
    {"truncated-after-header", "3.8", "Nothing follows the header", FAULT(CUT, )},
    {"truncated-code", "3.8", "The chunk ends within a prefix code", FAULT(CUT, .variant = 4)},
    {"truncated-color-table", "3.8", "The chunk ends within the colour table's codes",
     FAULT(CUT, .variant = 5, .transform_count = 1, .transforms = {{.kind = INDEXING}})},
    {"trailing-byte", "3.8", "A zero byte follows the last pixel", FAULT(TRAILING_DATA, )},
    {"trailing-bit", "3.8", "The bit after the last pixel is set",
     FAULT(TRAILING_DATA, .variant = 1)},
    {"predictor-mode-14", "3.5.1", "A block has mode 14",
     FAULT(PREDICTOR_MODE, .transform_count = 1)},
    {"predictor-mode-15", "3.5.1", "A block has mode 15",
     FAULT(PREDICTOR_MODE, .variant = 1, .transform_count = 1)},
    {"predictor-mode-16", "3.5.1", "A block has mode 16, whose low four bits are legal",
     FAULT(PREDICTOR_MODE, .variant = 2, .transform_count = 1)},
    {"copy-first", "3.6.2.2", "The first pixel is a copy", FAULT(COPY_BEFORE_START, )},
    {"copy-from-above-first-row", "3.6.2.2",
     "The last pixel of the first row copies the one above it",
     FAULT(COPY_BEFORE_START, .variant = 4)},
    {"copy-before-start", "3.6.2.2", "The last pixel copies from just before the first",
     FAULT(COPY_BEFORE_START, .variant = 9)},
    {"copy-past-end", "3.6.2.2", "A copy is one pixel too long",
     FAULT(COPY_PAST_END, .variant = 6)},
    {"copy-past-end-of-table", "3.6.2.2", "A copy in the colour table is one pixel too long",
     FAULT(COPY_PAST_END, .fault_role = AS_COLOR_TABLE, .transform_count = 1,
           .transforms = {{.kind = INDEXING}})},
    {"incomplete-barely", "3.7.2.1", "The green code lacks one 15-bit code",
     FAULT(INCOMPLETE, .coding = {{.shape = SHAPE_DEEP}})},
    {"incomplete-unused-code", "3.7.2.1", "A distance code that no pixel uses has a gap",
     FAULT(INCOMPLETE, .fault_book = DISTANCE_BOOK, .coding = {{.no_copies = true}})},
    {"incomplete-unused-group", "3.7.2.1", "A code has a gap, in a group that no block uses",
     FAULT(INCOMPLETE, .fault_group = 1, .prefix_bits = 2, .groups = group_1_unused)},
    {"empty-unused-code", "3.7.2.1", "A distance code that no pixel uses has only zero lengths",
     FAULT(EMPTY, .fault_book = DISTANCE_BOOK, .coding = {{.no_copies = true}})},
    {"lone-leaf-2", "3.7.2.1", "The only alpha symbol has length 2",
     FAULT(LONE_LEAF, .fault_book = ALPHA_BOOK)},
    {"lone-leaf-15", "3.7.2.1", "The only alpha symbol has length 15",
     FAULT(LONE_LEAF, .fault_book = ALPHA_BOOK, .variant = 13)},
    {"lone-length-code-leaf", "3.7.2.1.2", "The only code length symbol has length 2",
     FAULT(LONE_LENGTH_LEAF, .fault_book = RED_BOOK)},
    {"simple-distance-40", "3.7.2.1.1", "An unused simple distance code has the symbol 40",
     FAULT(SIMPLE_SYMBOL, .fault_book = DISTANCE_BOOK, .coding = {{.no_copies = true}})},
    {"simple-distance-255-second", "3.7.2.1.1",
     "An unused simple distance code has the symbols 0 and 255",
     FAULT(SIMPLE_SYMBOL, .fault_book = DISTANCE_BOOK, .variant = 431,
           .coding = {{.no_copies = true}})},
    {"max-symbol-281", "3.7.2.1.2", "max_symbol is 281 for green without a cache",
     FAULT(MAX_SYMBOL, )},
    {"max-symbol-283", "3.7.2.1.2", "max_symbol is 283 for green with a cache of two",
     FAULT(MAX_SYMBOL, .coding = {{.cache_bits = 1}})},
    {"max-symbol-257", "3.7.2.1.2", "max_symbol is 257 for blue",
     FAULT(MAX_SYMBOL, .fault_book = BLUE_BOOK)},
    {"max-symbol-41", "3.7.2.1.2", "max_symbol is 41 for distances",
     FAULT(MAX_SYMBOL, .fault_book = DISTANCE_BOOK)},
    {"repeat-16-overrun", "3.7.2.1.2", "Symbol 16 gives one length too many",
     FAULT(REPEAT_OVERRUN, .fault_book = RED_BOOK, .coding = {{.shape = SHAPE_FULL}})},
    {"repeat-17-overrun", "3.7.2.1.2", "Symbol 17 gives one zero too many",
     FAULT(REPEAT_OVERRUN, .variant = 1)},
    {"repeat-18-overrun", "3.7.2.1.2", "Symbol 18 gives one zero too many",
     FAULT(REPEAT_OVERRUN, .variant = 2, .fault_book = DISTANCE_BOOK)},
};

static void add_tree_faults(struct family *f, const struct picture *picture, enum vp8l_fault fault,
                            const char *word)
{
    static const char *const books[] = {"green", "red", "blue", "alpha", "distance", "length"};
    for (unsigned book = 0; book < COUNT_OF(books); book++) {
        const bool is_length_code = book == BOOKS_IN_GROUP;
        add_vp8l(f, picture,
                 (struct vp8l_case){
                     pool_printf(f->pool, "%s-%s", word, books[book]), "3.7.2.1",
                     pool_printf(f->pool, "The %s code is %s",
                                 is_length_code ? "code length" : books[book], word),
                     .options = {.fault = fault, .fault_book = book, .variant = is_length_code}});
    }
}

static void add_cache_bits(struct family *f, const struct picture *picture, enum coded_role role,
                           unsigned bits)
{
    const char *image = coded_role_names[role];
    struct vp8l_case c = {pool_printf(f->pool, "cache-bits-%u-%s", bits, image), "3.6.2.3",
                          pool_printf(f->pool, "The %s image has %u cache bits", image, bits),
                          .options = options_with_role(role)};
    c.options.fault = VP8L_FAULT_CACHE_BITS;
    c.options.variant = bits ? bits - 12 : 4;
    add_vp8l(f, picture, c);
}

static void add_repeated_transforms(struct family *f, const struct picture *picture)
{
    static const char *const names[] = {"predictor", "color", "subtract-green", "color-indexing"};
    for (enum transform_kind kind = PREDICTING; kind < TRANSFORM_KINDS; kind++)
        add_vp8l(
            f, picture,
            (struct vp8l_case){
                pool_printf(f->pool, "repeated-%s", names[kind]), "3.5",
                pool_printf(f->pool, "The %s transform comes twice in a row", names[kind]),
                FAULT(TRANSFORM_REPEATED, .transform_count = 1, .transforms = {{.kind = kind}})});
    add_vp8l(f, picture,
             (struct vp8l_case){"repeated-fifth", "3.5",
                                "After all four transforms, the first comes again",
                                FAULT(TRANSFORM_REPEATED, .transform_count = 4,
                                      .transforms = {{.kind = SUBTRACTING_GREEN},
                                                     {.kind = INDEXING},
                                                     {.kind = PREDICTING},
                                                     {.kind = CROSS_COLOR}})});
}

/*
 * Green is 0 or 1 and the rest is fixed, so the codes take 38 bits and each pixel one. The last
 * pixels are zero bits, which the pad byte would supply to a decoder that reads past the chunk.
 */
static void add_last_bits(struct family *f)
{
    uint32_t argb[11];
    for (size_t i = 0; i < COUNT_OF(argb); i++)
        argb[i] = i ? 0xff000000 : 0xff000100;
    add_vp8l(f, picture_from_argb(f->pool, 10, 1, argb),
             (struct vp8l_case){"last-bit-used", "3.8",
                                "The last pixel takes the last bit of the chunk",
                                .options = {.coding = {{.no_copies = true}}},
                                .borders = "vp8l/truncated vp8l/trailing-data"});
    add_vp8l(f, picture_from_argb(f->pool, 11, 1, argb),
             (struct vp8l_case){"truncated-last-bit", "3.8",
                                "The last pixel needs one bit of the pad byte",
                                FAULT(CUT, .variant = 6, .coding = {{.no_copies = true}})});
}

/* The writer marks each symbol with a wrong mode; only the first with this one is a finding. */
static void add_repeated_mode(struct family *f)
{
    static const uint32_t mode_14 = 0xff000e00;
    const struct vp8l_options options = {
        .transform_count = 1,
        .transforms = {{.kind = PREDICTING, .elements = &mode_14, .element_count = 1}}};
    struct buf *stream = vp8l_stream(picture_solid(f->pool, 16, 16, 0xff336699), &options);
    stream->marks->next = NULL;
    stream->last_mark = stream->marks;
    CASE(f, "predictor-mode-14-everywhere.webp", "rfc9649 3.5.1", "All 16 blocks have mode 14",
         lossless_file(stream));
}

RECIPES(vp8l_faults)
{
    const struct picture *picture = fixed_noise(f, 5, 2, 3, true);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        add_vp8l(f, picture, cases[i]);
    add_tree_faults(f, picture, VP8L_FAULT_OVERSUBSCRIBED, "oversubscribed");
    add_tree_faults(f, picture, VP8L_FAULT_INCOMPLETE, "incomplete");
    add_tree_faults(f, picture, VP8L_FAULT_EMPTY, "empty");
    for (enum coded_role role = AS_ARGB; role < CODED_ROLES; role++) {
        add_cache_bits(f, picture, role, 0);
        add_cache_bits(f, picture, role, 12);
    }
    add_cache_bits(f, picture, AS_ARGB, 15);
    add_repeated_transforms(f, picture);
    add_last_bits(f);
    add_repeated_mode(f);
}

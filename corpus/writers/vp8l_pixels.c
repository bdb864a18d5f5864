/* 3.6 and 3.7.2.2: the entropy coding of one image. */
#include "vp8l_pixels.h"

#include "lz77.h"
#include "vp8l_codes.h"

enum {
    NEIGHBORS = 120,
    LONGEST_COPY = 4096,
    FARTHEST_COPY = (1 << 20) - NEIGHBORS
};

/*
 * 3.6.2.2.1. The RFC's list is its neighbourhood sorted by Euclidean distance, then by the larger
 * row offset, then by the larger column offset. Deriving it keeps it independent of any table.
 */
struct neighbor {
    int x, y;
};

static int rank(struct neighbor n)
{
    return (n.x * n.x + n.y * n.y) * 1024 - n.y * 32 - n.x;
}

static void list_neighbors(struct neighbor list[NEIGHBORS])
{
    unsigned count = 0;
    for (int y = 0; y <= 7; y++) {
        for (int x = y ? -7 : 1; x <= 8; x++) {
            const struct neighbor next = {x, y};
            unsigned place = count++;
            for (; place && rank(list[place - 1]) > rank(next); place--)
                list[place] = list[place - 1];
            list[place] = next;
        }
    }
}

/* The state that an encoder shares with a decoder. */
struct pixel_model {
    struct plane image;
    unsigned cache_bits;
    uint32_t *cache;
    struct neighbor neighbors[NEIGHBORS];
};

static struct pixel_model model_of(struct pool *pool, struct plane image, unsigned cache_bits)
{
    struct pixel_model model = {.image = image, .cache_bits = cache_bits};
    model.cache = pool_take(pool, (size_t)1 << cache_bits, sizeof *model.cache);
    list_neighbors(model.neighbors);
    return model;
}

static uint32_t distance_of(const struct pixel_model *model, uint32_t code)
{
    if (code > NEIGHBORS)
        return code - NEIGHBORS;
    const struct neighbor n = model->neighbors[code - 1];
    const int distance = n.x + n.y * (int)model->image.width;
    return distance < 1 ? 1 : (uint32_t)distance;
}

/* 3.6.2.3 */
static uint32_t slot_of(const struct pixel_model *model, uint32_t argb)
{
    return model->cache_bits ? argb * 0x1e35a7bd >> (32 - model->cache_bits) : 0;
}

static uint32_t span(struct pixel_token token)
{
    return token.kind == PIXEL_COPY ? token.length : 1;
}

struct picture *vp8l_expand(struct pool *pool, uint32_t width, uint32_t height,
                            const struct pixel_coding *coding)
{
    const struct plane image = plane_of_blocks(pool, (struct plane){width, height, NULL}, 0, 0);
    struct pixel_model model = model_of(pool, image, coding->cache_bits);
    const struct pixel_token *token = coding->tokens;
    for (size_t at = 0; at < plane_size(image); token++) {
        for (uint32_t n = span(*token); n; n--, at++) {
            uint32_t argb = token->value;
            if (token->kind == PIXEL_COPY)
                argb = image.argb[at - distance_of(&model, token->value)];
            else if (token->kind == PIXEL_CACHED)
                argb = model.cache[token->value];
            image.argb[at] = model.cache[slot_of(&model, argb)] = argb;
        }
    }
    return picture_from_argb(pool, width, height, image.argb);
}

struct image_writer {
    struct buf *out; /* NULL while the used symbols are being noted. */
    const struct vp8l_options *options;
    enum coded_role role;
    enum vp8l_fault fault;
    struct pixel_model model;
    const struct pixel_token *tokens;
    struct plane entropy; /* Without pixels if there is one group. */
    struct codebook **books;
};

/* The first code that means this distance, or with dice any. */
static uint32_t code_for(const struct image_writer *w, uint32_t distance)
{
    for (uint32_t code = 1; code <= NEIGHBORS; code++)
        if (distance_of(&w->model, code) == distance && roll(w->options->dice, 4) < 3)
            return code;
    return distance + NEIGHBORS;
}

/* Where a faulty copy goes; past the image if there is none. */
static size_t faulty_copy_at(const struct image_writer *w)
{
    const size_t size = plane_size(w->model.image), variant = w->options->variant;
    if (w->fault == VP8L_FAULT_COPY_BEFORE_START)
        return variant % FARTHEST_COPY % size;
    if (w->fault == VP8L_FAULT_COPY_PAST_END && size > 1)
        return size - 1 - variant % (LONGEST_COPY - 1) % (size - 1);
    return size;
}

static struct pixel_token faulty_copy(const struct image_writer *w, size_t at)
{
    if (w->fault == VP8L_FAULT_COPY_BEFORE_START)
        return (struct pixel_token){PIXEL_COPY, code_for(w, (uint32_t)at + 1), 1};
    return (struct pixel_token){PIXEL_COPY, code_for(w, 1),
                                (uint32_t)(plane_size(w->model.image) - at) + 1};
}

static struct pixel_token choose_token(const struct image_writer *w, const struct lz_finder *finder,
                                       size_t at, size_t end)
{
    const uint32_t argb = w->model.image.argb[at], slot = slot_of(&w->model, argb);
    const bool cached = w->model.cache_bits && w->model.cache[slot] == argb;
    if (!w->options->coding[w->role].no_copies) {
        const struct lz_token match = lz_next(finder, at, end, w->options->dice);
        if (match.length > (cached ? 1 : 0))
            return (struct pixel_token){PIXEL_COPY, code_for(w, match.distance), match.length};
    }
    if (cached && roll(w->options->dice, 8) < 7)
        return (struct pixel_token){PIXEL_CACHED, slot, 0};
    return (struct pixel_token){PIXEL_LITERAL, argb, 0};
}

static const struct pixel_token *tokenize(struct image_writer *w)
{
    const uint32_t *argb = w->model.image.argb;
    const size_t size = plane_size(w->model.image), fault_at = faulty_copy_at(w);
    const struct lz_finder finder =
        lz_finder_of(w->out->pool, argb, size, 1, LONGEST_COPY, FARTHEST_COPY);
    struct pixel_token *tokens = pool_take(w->out->pool, size, sizeof *tokens), *next = tokens;
    for (size_t at = 0; at < size; next++) {
        *next = at == fault_at ? faulty_copy(w, at)
                               : choose_token(w, &finder, at, at < fault_at ? fault_at : size);
        for (uint32_t n = span(*next); n && at < size; n--, at++)
            w->model.cache[slot_of(&w->model, argb[at])] = argb[at];
    }
    return tokens;
}

static void emit(const struct image_writer *w, struct codebook *book, uint32_t symbol)
{
    if (w->out)
        put_symbol(w->out, book, symbol);
    else
        book->used[symbol] = true;
}

/* 3.6.2.2: a length or a distance code, as a prefix symbol and extra bits. */
static void emit_prefixed(const struct image_writer *w, struct codebook *book, uint32_t base,
                          uint32_t value)
{
    unsigned bits = 0;
    while ((value - 1) >> bits > 3)
        bits++;
    emit(w, book, base + 2 * bits + ((value - 1) >> bits));
    if (w->out)
        put_bits(w->out, value - 1, bits);
}

static const char *rule_broken_by(const struct image_writer *w, struct pixel_token token, size_t at)
{
    if (token.kind == PIXEL_COPY && distance_of(&w->model, token.value) > at)
        return "vp8l/copy-before-start";
    if (at + span(token) > plane_size(w->model.image))
        return "vp8l/copy-past-end";
    if (w->role == AS_PREDICTOR && (w->model.image.argb[at] >> 8 & 0xff) > 13)
        return "vp8l/predictor-mode";
    return NULL;
}

/* 3.7.2.3 */
static void emit_tokens(const struct image_writer *w)
{
    const uint32_t width = w->model.image.width;
    const struct pixel_token *token = w->tokens;
    for (size_t at = 0; at < plane_size(w->model.image); at += span(*token++)) {
        const size_t group =
            w->entropy.argb ? block_at(w->entropy, w->options->prefix_bits, width, at) >> 8 : 0;
        struct codebook **books = w->books + group * BOOKS_IN_GROUP;
        const char *rule = w->out ? rule_broken_by(w, *token, at) : NULL;
        if (rule) {
            struct mark *mark = expect_error(w->out, rule);
            mark->row = (int64_t)(at / width);
            mark->column = (int64_t)(at % width);
        }
        if (token->kind == PIXEL_COPY) {
            emit_prefixed(w, books[GREEN_BOOK], 256, token->length);
            emit_prefixed(w, books[DISTANCE_BOOK], 0, token->value);
        } else if (token->kind == PIXEL_CACHED) {
            emit(w, books[GREEN_BOOK], 256 + 24 + token->value);
        } else {
            emit(w, books[GREEN_BOOK], token->value >> 8 & 0xff);
            emit(w, books[RED_BOOK], token->value >> 16 & 0xff);
            emit(w, books[BLUE_BOOK], token->value & 0xff);
            emit(w, books[ALPHA_BOOK], token->value >> 24);
        }
    }
}

/* A stream with too large a cache is written as a decoder that allows it would expect. */
static unsigned put_cache_info(const struct image_writer *w)
{
    const bool faulty = w->fault == VP8L_FAULT_CACHE_BITS;
    const unsigned bits =
        faulty ? (12 + w->options->variant % 5) % 16 : w->options->coding[w->role].cache_bits;
    put_bits(w->out, bits || faulty, 1);
    if (faulty)
        expect_error(w->out, "vp8l/color-cache-bits");
    if (bits || faulty)
        put_bits(w->out, bits, 4);
    return bits;
}

/* 3.7.2.2. Returns the number of groups. */
static size_t put_meta_prefix(struct image_writer *w)
{
    const struct vp8l_options *options = w->options;
    put_bits(w->out, options->prefix_bits != 0, 1);
    if (!options->prefix_bits)
        return 1;
    w->entropy =
        plane_of_blocks(w->out->pool, w->model.image, options->prefix_bits, options->prefix_bits);
    const size_t size = plane_size(w->entropy);
    uint32_t last = 0;
    for (size_t i = 0; i < size; i++) {
        uint32_t group =
            options->groups ? options->groups[i] : roll(options->dice, options->group_count);
        if (!options->groups && options->group_count && i + 1 == size)
            group = options->group_count - 1;
        w->entropy.argb[i] = group << 8;
        last = group > last ? group : last;
    }
    put_bits(w->out, options->prefix_bits - 2, 3);
    put_coded_image(w->out, w->entropy, AS_ENTROPY, options);
    return (size_t)last + 1;
}

static void put_groups(struct image_writer *w, size_t group_count)
{
    const struct vp8l_options *options = w->options;
    const unsigned cache_size = w->model.cache_bits ? 1U << w->model.cache_bits : 0;
    const unsigned alphabet[BOOKS_IN_GROUP] = {256 + 24 + cache_size, 256, 256, 256, 40};
    const size_t count = group_count * BOOKS_IN_GROUP;
    w->books = pool_take(w->out->pool, count, sizeof(struct codebook *));
    for (size_t i = 0; i < count; i++)
        w->books[i] = codebook_new(w->out->pool, alphabet[i % BOOKS_IN_GROUP], 15);
    struct image_writer rehearsal = *w;
    rehearsal.out = NULL;
    emit_tokens(&rehearsal);

    const size_t faulty =
        options->fault_group % group_count * BOOKS_IN_GROUP + options->fault_book % BOOKS_IN_GROUP;
    const enum vp8l_fault fault = w->fault >= VP8L_FAULT_OVERSUBSCRIBED ? w->fault : VP8L_SOUND;
    for (size_t i = 0; i < count; i++)
        put_codebook(w->out, w->books[i], options->coding[w->role],
                     i == faulty ? fault : VP8L_SOUND, options);
}

void put_coded_image(struct buf *out, struct plane image, enum coded_role role,
                     const struct vp8l_options *options)
{
    const char *outer = out->image;
    out->image = coded_role_names[role];
    struct image_writer w = {.out = out, .options = options, .role = role};
    w.fault = options->fault_role == role ? options->fault : VP8L_SOUND;
    w.model = model_of(out->pool, image, put_cache_info(&w));
    const size_t group_count = role == AS_ARGB ? put_meta_prefix(&w) : 1;
    w.tokens = options->coding[role].tokens ? options->coding[role].tokens : tokenize(&w);
    put_groups(&w, group_count);
    emit_tokens(&w);
    out->image = outer;
}

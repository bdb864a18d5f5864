/*
 * A file in the making. Each format first drafts a sound file as a list of chunks. A fault is then
 * an edit of that draft, which marks the finding that it must cause and says what pixels are left.
 */
#ifndef CORPUS_RANDOM_DRAFT_H
#define CORPUS_RANDOM_DRAFT_H

#include "corpus/random/outline.h"
#include "corpus/random/request.h"
#include "corpus/random/swarm.h"
#include "corpus/random/values.h"
#include "corpus/writers/png_writer.h"

enum disposal_op {
    LEAVE_FRAME,
    CLEAR_FRAME,
    UNDO_FRAME,
};

/* The still image or one frame. */
struct image {
    int64_t frame; /* UNSTATED if it is no part of an animation. */
    uint32_t x, y, width, height;
    bool blends;
    enum disposal_op disposal;
    uint32_t delay_numerator, delay_denominator;
    uint32_t period;         /* If not 0, its rows nearly repeat after so many. */
    struct raster *raster;   /* In a PNG. */
    struct picture *picture; /* In a WebP, and in a PNG once that is finished. */
};

struct draft {
    struct pool *pool;
    struct dice *dice;
    struct dice *bulk; /* For pixels and their coding, which would use up a fuzzer's bytes. */
    struct swarm *swarm;
    const struct fault *fault; /* NULL in a sound file. */
    const char *wanted_chunk;  /* The type that the fault goes into, or NULL. */
    uint32_t max_side;
    uint32_t pixel_budget; /* Over all images. */
    uint32_t side_budget;  /* The same, or more if a thin image may go beyond that. */
    uint32_t row_bytes;    /* As requested. */
    bool fills_budget;
    bool with_rulings;

    uint32_t width, height; /* Of the canvas. */
    struct image *images;   /* The first is the still image, and may also be a frame. */
    size_t image_count;
    struct outline chunks;
    struct buf *bytes; /* NULL until the chunks are written. */

    bool is_still_lost;
    int64_t first_lost_frame; /* INT64_MAX if there is none. */
    bool is_salvageable;
    struct random_file *file; /* What can be stated at once goes straight there. */
};

enum fault_weight {
    FAULT_ERROR,
    FAULT_WARNING, /* Or a note. */
    FAULT_PAIR,    /* Two violations, which its function marks. */
};

/* What a fault costs, beyond what its function finds out for itself. */
enum fault_cost {
    KEEPS_PIXELS,
    LOSES_FRAME, /* That of the chunk that it is planted in. A still image lasts. */
    LOSES_ALL,
};

/* One way to break a rule. */
struct fault {
    const char *rule; /* NULL if a writer plants the fault, and makes the marks. */
    enum fault_weight weight;
    /* Gets one of the chunks named below. False if the draft does not suit; it is then dropped. */
    bool (*plant)(struct draft *draft, struct chunk *chunk);
    const char *chunk_types; /* Each takes five characters: "tEXt zTXt". May be NULL. */
    const char *features;    /* What the draft must have and lack, as for swarm_demand. */
    enum fault_cost cost;
    /* For functions that serve many rows: `count` fields in a row, and their legal values. */
    struct {
        unsigned at, size, count;
        uint32_t least, most;
    } field;
    const char *refuse;
    size_t shares; /* The row is as likely as so many others. 0 means 1. */
};

struct fault_table {
    const struct fault *rows;
    size_t count;
};

/* Rows: a rule, a function, chunk types, and then any other members by name. */
#define FAULT_ROW(weight, rule, plant, ...)                                                        \
    {                                                                                              \
        rule, weight, plant, .chunk_types = __VA_ARGS__                                            \
    }
#define AN_ERROR(...) FAULT_ROW(FAULT_ERROR, __VA_ARGS__)
#define A_PAIR(...) FAULT_ROW(FAULT_PAIR, NULL, __VA_ARGS__)
#define A_WARNING(...) FAULT_ROW(FAULT_WARNING, __VA_ARGS__)
/* For a row whose fault is one of some in a writer's list. */
#define ONE_OF(first, last) .field = {.least = (first), .most = (last)}
#define FAULT_TABLE(name, rows) const struct fault_table name = {rows, COUNT_OF(rows)}

/* Whether the draft is to have an optional chunk: the swarm allows it, or the fault needs it. */
bool wants_chunk(struct draft *draft, const char *type, const char *feature);
bool needs_chunk(const struct draft *draft, const char *type);

/* Expects the draft's fault at a byte of any buffer. */
struct mark *expect_fault(const struct draft *draft, struct buf *in, size_t at);
/* The same within a chunk, counted from its data or from its very start. They give true. */
bool expect_in_data(const struct draft *draft, struct chunk *chunk, size_t at, unsigned bit);
bool expect_in_header(const struct draft *draft, struct chunk *chunk, size_t at);
/* Something that the finding's message must say. */
void mention(struct draft *draft, const char *words);
void mention_number(struct draft *draft, uint64_t number);
/* Gives the marks of a stream the frame that they are in. */
void place_marks(struct buf *stream, const struct image *image);

/* Counts an image, or its coded alpha, towards the file's pixels. */
void count_image(struct draft *draft, const struct image *image);

/* Each canvas depends on those before it, so the later frames are lost as well. */
void lose_image(struct draft *draft, const struct image *image);
void lose_all(struct draft *draft);

#endif

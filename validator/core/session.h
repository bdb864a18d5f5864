/* The state of one check of one file. Every layer of the library works through it. */
#ifndef CORE_SESSION_H
#define CORE_SESSION_H

#include <pixvet/pixvet.h>

#include "core/compiler.h"
#include "core/position.h"
#include "ids.h"

/* The limits that are counted; memory has its own account. */
enum limit {
    LIMIT_FILE_SIZE,
    LIMIT_PIXELS,
    LIMIT_TOTAL_PIXELS,
    LIMIT_PREFIX_GROUPS,
    LIMIT_INFLATED,
    LIMIT_METADATA,
    LIMIT_TOTAL_METADATA,
    LIMIT_COUNT
};

struct usage {
    uint64_t charged[LIMIT_COUNT];
    uint64_t refused[LIMIT_COUNT]; /* the first amount that did not fit; 0 if all did */
};

/* Why nothing more can be learnt. Findings made after a halt are dropped: they would be guesses. */
enum halt {
    HALT_NONE,
    HALT_UNREADABLE,
    HALT_MEMORY_LIMIT,
    HALT_OUT_OF_MEMORY,
    HALT_CANCELLED,
};

enum {
    CHUNK_NAME_SIZE = 4 * 4 + 1, /* four bytes, each perhaps as \xNN */
    MESSAGE_SIZE = 256,
    TRACE_DEPTH = 16,
};

/* What the next finding is inside of. Numbers that do not apply are PIXVET_NONE. */
struct context {
    char chunk[CHUNK_NAME_SIZE]; /* empty outside chunks */
    const char *image;
    int64_t frame, pass, row, column, partition, macroblock;
};

/* What the walk learns of the images that make up the picture, for the diagnosis. */
struct images_met {
    bool has_still;
    uint64_t frames;      /* of the animation, that an engine was run on */
    bool any_lost;        /* the pixels of one do not survive */
    bool any_unverified;  /* its Adler-32 is wrong or missing, or its end could not be judged */
    bool may_lack_frames; /* the chunks break off where more frames could follow */
};

struct session {
    struct pixvet_options options;
    struct pixvet_input input;
    const struct engine *engine;
    struct frame_consumer *consumer; /* NULL when only checking */
    bool salvaging;                  /* the consumer wants what can be had of a damaged image */

    /* The walk fills in format, width, height, frame_count and loop_count. */
    struct pixvet_report *report;
    struct context context;
    struct images_met images;
    uint64_t first_png_chunk;
    bool derailed; /* RIFF chunks or a bitstream stopped making sense, other than by running out */

    /* What the caller passed and the library could not use. */
    struct {
        bool options, input;
        unsigned decode_flags;
    } ignored;

    enum halt halt;
    char read_failure[MESSAGE_SIZE];
    struct usage usage;
    uint64_t memory_held;
    uint64_t work_since_poll;

    uint64_t findings_made; /* kept or not */
    uint64_t pixel_losses;  /* the walk's findings that pixels do not survive */
    bool muted;             /* findings are counted above, but neither kept nor traced */

    struct {
        uint8_t *bytes;
        uint64_t offset;
        size_t size;
    } window;

    struct {
        int level; /* 0 when off */
        int depth;
        enum section sections[TRACE_DEPTH];
    } trace;
};

static inline bool halted(const struct session *session)
{
    return session->halt != HALT_NONE;
}

#endif

/* What may be asked of the generator, and what it states about a file. */
#ifndef CORPUS_RANDOM_REQUEST_H
#define CORPUS_RANDOM_REQUEST_H

#include "corpus/writers/picture.h"

enum random_format {
    RANDOM_EITHER,
    RANDOM_PNG,
    RANDOM_WEBP,
};

enum random_fault {
    RANDOM_SOUND,     /* The file has no finding at all. */
    RANDOM_INVALID,   /* It has one violation, which is an error. */
    RANDOM_ANY_FAULT, /* Or else a warning, a note, or one of a few pairs of errors. */
};

enum {
    RANDOM_DEFAULT_MAX_SIDE = 1025,
    RANDOM_DEFAULT_USUAL_PIXELS = 1 << 11,
    RANDOM_DEFAULT_MAX_PIXELS = 1 << 22,
};

/* All zero asks for a sound file of either format, with the default sizes. */
struct random_request {
    enum random_format only;
    enum random_fault fault;
    uint32_t max_side;
    /* Over all frames, and roughly. Past the usual number, each doubling is half as likely. */
    uint32_t usual_pixels, max_pixels;
    uint32_t min_pixels; /* Met roughly, and only as far as max_side allows. */
    /* If set, a still image is a few rows of this many bytes, or else near the longest allowed. */
    uint32_t row_bytes;
    /* Also use what the specifications leave to the decoder, such as the rounding of a blend, and
     * state pixvet's answer. Other decoders may rightly differ on such files. */
    bool with_rulings;
    /* NULL, or features that the file must have, or after '!' must lack: "animated !lossy". */
    const char *features;
};

struct random_frame {
    const struct picture *canvas;                /* After this frame is drawn. */
    uint32_t delay_numerator, delay_denominator; /* In seconds, as the file gives them. */
};

/* What pixvet should say of pixels that survive. */
enum random_trust {
    RANDOM_INTACT,
    RANDOM_SUSPECT,
    RANDOM_UNSAID,
};

enum {
    RANDOM_MENTIONS = 3
};

struct random_file {
    struct buf *bytes; /* Its marks are all the findings. */
    bool is_png;
    uint32_t width, height;      /* Of the canvas, before any fault was planted. */
    bool is_lossy;               /* Some pixels come from VP8, so their RGB is not normative. */
    const struct picture *still; /* What `pixvet decode` gives; NULL if the pixels are lost. */
    /* The frames that can be shown, which stop short of a faulty one. None in a still image. */
    const struct random_frame *frames;
    size_t frame_count;
    bool has_lost_frames; /* The animation has further frames, which are undefined. */
    int64_t loop_count;   /* UNSTATED in a still image, or if the fault may have changed it. */
    const char *features; /* Sorted, and separated by spaces: "depth-16 filter-paeth png rgb". */
    const char *rule;     /* The one that was planted, or NULL. */
    const char *refuse;   /* The clause that orders decoders to refuse the file, or NULL. */

    /* The rest concerns pixvet alone. */
    bool is_no_image; /* Nothing but its name tells the format. */
    enum random_trust trust;
    /* Up to a NULL, words that the rule's message must have, or after '!' must lack. */
    const char *mentions[RANDOM_MENTIONS];
    const struct buf *planes;      /* Y, U and V of a sound, still, lossy image. */
    const struct picture *salvage; /* If set, lost pixels that can yet be recovered in full. */
    /* In a sound file, the pixels that count against the limits. */
    uint64_t largest_image, total_pixels;
};

#endif

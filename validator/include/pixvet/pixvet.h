/*
 * libpixvet: judges PNG and WebP files against their specifications, and decodes them.
 *
 * The library does no I/O of its own and keeps no state between calls, so any number of threads
 * may use it at once.
 *
 * Structs that you fill in carry their size; always start from their init function. Structs that
 * the library hands out may gain members at the end, so use them through the pointer you were
 * given. What the library cannot use, such as a struct whose size is 0 or an unknown flag, is
 * ignored, and the report says so in the note "tool/ignored-argument". Rules are named by string
 * ids, which never change.
 */
#ifndef PIXVET_PIXVET_H
#define PIXVET_PIXVET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* On Windows, a program that links the DLL may define PIXVET_DLL, which saves a jump a call. */
#if defined(_WIN32) && defined(PIXVET_BUILDING_DLL)
#define PIXVET_API __declspec(dllexport)
#elif defined(_WIN32) && defined(PIXVET_DLL)
#define PIXVET_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define PIXVET_API __attribute__((visibility("default")))
#else
#define PIXVET_API
#endif

/** The version of this header. PIXVET_VERSION_NUMBER grows with each release: 0.2.0 is 200. */
#define PIXVET_VERSION_MAJOR 0
#define PIXVET_VERSION_MINOR 2
#define PIXVET_VERSION_PATCH 0
#define PIXVET_VERSION_NUMBER                                                                      \
    (PIXVET_VERSION_MAJOR * 10000 + PIXVET_VERSION_MINOR * 100 + PIXVET_VERSION_PATCH)

/** Stands for a position, size or index that is unknown or does not apply. */
#define PIXVET_NONE (-1)

/** The version of the library that is running, such as "0.2.0". */
PIXVET_API const char *pixvet_version(void);

/* ---- Rules ---- */

enum pixvet_severity {
    PIXVET_NOTE,    /**< Informs. */
    PIXVET_WARNING, /**< A should, an ambiguity, or legal data that common decoders refuse. */
    PIXVET_ERROR,   /**< Breaks a shall, a must or a format definition. */
};

/** A section of a specification. */
struct pixvet_clause {
    const char *spec;      /**< Such as "png3", "rfc1951" or "icc1". */
    const char *spec_name; /**< The same for people, such as "RFC 9649". */
    const char *section;
    const char *title;
    const char *url;
};

/** What pixvet_fix can do about a rule's findings. */
enum pixvet_repair {
    PIXVET_REPAIR_NONE,
    PIXVET_REPAIR_SAFE,   /**< Loses nothing and changes no rendering. */
    PIXVET_REPAIR_UNSAFE, /**< Drops or reinterprets something. */
};

/** A row of the rule catalogue. Rules and clauses live as long as the program. */
struct pixvet_rule {
    const char *id;
    const struct pixvet_clause *clause; /**< NULL for "tool/..." rules only. */
    const char *summary;
    const char *remedy;
    enum pixvet_severity severity;
    bool pixels_survive; /**< The image is still defined after this finding. */
    bool incomplete;     /**< The finding means that the check could not be finished. */
    enum pixvet_repair repair;
};

PIXVET_API size_t pixvet_rule_count(void);
/** NULL if index is not below pixvet_rule_count(). Indices differ between releases. */
PIXVET_API const struct pixvet_rule *pixvet_rule_at(size_t index);
/** NULL if no rule has this id. */
PIXVET_API const struct pixvet_rule *pixvet_rule_find(const char *id);
/** For example ("png3", "9.2"). NULL if the specification has no such section. */
PIXVET_API const struct pixvet_clause *pixvet_clause_find(const char *spec, const char *section);
/** "note", "warning" or "error". */
PIXVET_API const char *pixvet_severity_name(enum pixvet_severity severity);
/** "safe" or "unsafe"; NULL for none. */
PIXVET_API const char *pixvet_repair_name(enum pixvet_repair repair);

/* ---- Input ---- */

/**
 * Copies exactly count bytes from offset, a range that lies within the input's size. Returns NULL,
 * or a description of the failure, which the library copies at once.
 */
typedef const char *pixvet_read_fn(void *user, uint64_t offset, void *buffer, size_t count);

/** The bytes of one file. Make one with pixvet_input_memory or pixvet_input_reader. */
struct pixvet_input {
    size_t struct_size;
    uint64_t size;
    pixvet_read_fn *read_at; /**< NULL: the bytes are at memory. */
    void *user;
    const void *memory;
    const char *name; /**< Optional. Its extension is compared with the content. */
};

/** Input from memory, which is not copied, and must not change during a call. */
static inline struct pixvet_input pixvet_input_memory(const void *data, size_t size)
{
    const struct pixvet_input input = {sizeof input, size, NULL, NULL, data, NULL};
    return input;
}

/** Input through a callback. A range may be read more than once. */
static inline struct pixvet_input pixvet_input_reader(uint64_t size, pixvet_read_fn *read_at,
                                                      void *user)
{
    const struct pixvet_input input = {sizeof input, size, read_at, user, NULL, NULL};
    return input;
}

/** The same two as real functions, for other languages. struct_size is the size of *input. */
PIXVET_API void pixvet_input_init_memory(struct pixvet_input *input, size_t struct_size,
                                         const void *data, size_t size);
PIXVET_API void pixvet_input_init_reader(struct pixvet_input *input, size_t struct_size,
                                         uint64_t size, pixvet_read_fn *read_at, void *user);

/* ---- Findings and reports ---- */

/** A violation, or something else worth saying. Numbers that do not apply are PIXVET_NONE. */
struct pixvet_finding {
    const struct pixvet_rule *rule;
    const char *message; /**< Printable ASCII, but for the text of a read failure. */
    int64_t offset;      /**< The byte of the file where the faulty field starts. */
    int bit;             /**< Within that byte; 0 is the least significant. */
    const char *chunk;   /**< The chunk type, with unprintable bytes as \xNN; or NULL. */
    /** In VP8L: "argb", "predictor", "color", "color-indexing" or "entropy"; else NULL. */
    const char *image;
    int64_t frame;      /**< From 0, in an animation. */
    int64_t pass;       /**< From 1, in an interlaced PNG. */
    int64_t row;        /**< From 0, within the pass or VP8L image. */
    int64_t column;     /**< Likewise. */
    int64_t length;     /**< Of the faulty field, in bits. */
    int64_t partition;  /**< In VP8: 0 for the first, and from 1 for those with tokens. */
    int64_t macroblock; /**< In VP8, from 0 in scan order; row and column are its first pixel's. */
    /** It follows from the report's cause, as does one finding without this mark: the witness. */
    bool echo;
    /** What to do: the cause's help if the cause explains this finding, else the rule's remedy. */
    const char *remedy;
};

enum pixvet_format {
    PIXVET_FORMAT_UNKNOWN,
    PIXVET_FORMAT_PNG,
    PIXVET_FORMAT_WEBP,
};

enum pixvet_verdict {
    PIXVET_VALID,     /**< Everything was checked and there is no error. */
    PIXVET_PARTIAL,   /**< Never given since lossy data is checked in full. */
    PIXVET_INVALID,   /**< At least one error. */
    PIXVET_UNDECIDED, /**< No error so far, but the check could not be finished. */
};

/** Whether the picture can be trusted. */
enum pixvet_pixels {
    PIXVET_PIXELS_UNKNOWN, /**< The check did not finish. */
    PIXVET_PIXELS_INTACT,  /**< They decode, and nothing suggests that the coded bytes changed. */
    PIXVET_PIXELS_SUSPECT, /**< They decode, but probably not to what was saved. */
    PIXVET_PIXELS_LOST,    /**< They do not survive. */
};

/** Why the file is as it is. Unlike a finding, this is an inference. */
struct pixvet_cause {
    const char *kind;    /**< Such as "zeroed-block". Kinds never change their names. */
    const char *message; /**< Printable ASCII. */
    const char *help;    /**< What to do about this file. */
    int64_t offset;      /**< The first damaged byte, or PIXVET_NONE. */
    int64_t size;        /**< How many bytes from there, or PIXVET_NONE. */
};

/** What a check found out about one file. */
struct pixvet_report {
    enum pixvet_verdict verdict;
    enum pixvet_format format;
    bool complete;        /**< No limit, read failure or disagreement got in the way. */
    int64_t width;        /**< Of the canvas; PIXVET_NONE if unknown. */
    int64_t height;       /**< Likewise. */
    uint64_t frame_count; /**< Frames of the animation; 0 in a still image. */
    size_t finding_count;
    int64_t loop_count; /**< How often an animation plays, 0 for ever; else PIXVET_NONE. */
    enum pixvet_pixels pixels;
    const struct pixvet_cause *cause; /**< NULL if none can be told. */
};

/** The findings in file order; NULL past the last. They live as long as the report. */
PIXVET_API const struct pixvet_finding *pixvet_report_finding(const struct pixvet_report *report,
                                                              size_t index);
/** How many findings of a rule were counted but not kept, because of max_findings. */
PIXVET_API uint64_t pixvet_report_omitted(const struct pixvet_report *report,
                                          const struct pixvet_rule *rule);
/** Accepts NULL. */
PIXVET_API void pixvet_report_free(const struct pixvet_report *report);
/** "valid", "partial", "invalid" or "undecided". */
PIXVET_API const char *pixvet_verdict_name(enum pixvet_verdict verdict);
/** "intact", "suspect" or "lost"; NULL if unknown. */
PIXVET_API const char *pixvet_pixels_name(enum pixvet_pixels pixels);
/** "png" or "webp"; NULL for an unknown format. */
PIXVET_API const char *pixvet_format_name(enum pixvet_format format);

/* ---- Tracing ---- */

enum pixvet_trace_level {
    PIXVET_TRACE_CHUNKS = 1, /**< Chunks and their fields. */
    PIXVET_TRACE_BLOCKS,     /**< Also block headers, transforms and prefix codes. */
    PIXVET_TRACE_SYMBOLS,    /**< Also every symbol. */
};

enum pixvet_trace_kind {
    PIXVET_TRACE_CHUNK,   /**< Opens a chunk; value is its size in the file, framing included. */
    PIXVET_TRACE_GROUP,   /**< Opens any other structure. */
    PIXVET_TRACE_END,     /**< Closes the innermost chunk or group. */
    PIXVET_TRACE_FIELD,   /**< A number, or text if text is not NULL. */
    PIXVET_TRACE_FINDING, /**< A finding, as it is made. */
};

/** One step of the reference's reading of a file. Valid only during the callback. */
struct pixvet_trace_event {
    enum pixvet_trace_kind kind;
    int depth; /**< How many chunks and groups enclose it. */
    int64_t offset;
    int bit;
    const char *name; /**< Printable ASCII; NULL for an end. */
    int64_t value;
    const char *text;                   /**< Printable ASCII, or NULL. */
    const struct pixvet_clause *clause; /**< May be NULL. */
    const struct pixvet_finding *finding;
    int64_t length; /**< In bits, or PIXVET_NONE. */
};

typedef void pixvet_trace_fn(void *user, const struct pixvet_trace_event *event);

/* ---- Options ---- */

enum pixvet_engine {
    PIXVET_ENGINE_REFERENCE,
    PIXVET_ENGINE_FAST, /**< The reference words whatever the fast engine stumbles on. */
    PIXVET_ENGINE_BOTH, /**< Runs both on every stream and compares their answers and pixels. */
};

/** The instructions that the fast engine may use. */
enum pixvet_simd {
    PIXVET_SIMD_AUTO, /**< The best that the processor has. */
    PIXVET_SIMD_NONE,
    PIXVET_SIMD_SSE41,
    PIXVET_SIMD_AVX2, /**< With BMI1 and BMI2. */
    PIXVET_SIMD_NEON,
};

/** Whether this processor has a level. One that it lacks is treated as PIXVET_SIMD_NONE. */
PIXVET_API bool pixvet_simd_available(enum pixvet_simd level);

struct pixvet_options {
    size_t struct_size;
    enum pixvet_engine engine;
    enum pixvet_simd simd;

    uint64_t max_file_size;
    uint64_t max_pixels;         /**< In one image. */
    uint64_t max_total_pixels;   /**< Over all frames. */
    uint64_t max_prefix_groups;  /**< VP8L prefix code groups in the file. */
    uint64_t max_inflated;       /**< Bytes of image data in the file, surplus included. */
    uint64_t max_metadata;       /**< Inflated bytes of one text chunk or profile. */
    uint64_t max_total_metadata; /**< Of all of them. */
    uint64_t max_memory;         /**< Bytes held at one time, decoded pixels included. */
    uint64_t max_findings;       /**< Kept per rule, at least 1; the rest are counted. */

    /** Set both or neither. They behave as malloc and free do; release gets the block's size. */
    void *(*allocate)(void *user, size_t size);
    void (*release)(void *user, void *block, size_t size);
    void *allocator_user;

    /** Optional. A traced file is always read by the reference engine. */
    pixvet_trace_fn *trace;
    void *trace_user;
    enum pixvet_trace_level trace_level;

    /**
     * Optional. It is called every few milliseconds of work, on the checking thread. If it returns
     * true, the check ends at once with the finding "tool/limit-time".
     */
    bool (*cancel)(void *user);
    void *cancel_user;
};

/** Use pixvet_options_init, which passes the size for you. */
PIXVET_API void pixvet_options_init_sized(struct pixvet_options *options, size_t struct_size);

/** Sets the defaults: the reference engine, malloc, and the documented limits. */
static inline void pixvet_options_init(struct pixvet_options *options)
{
    pixvet_options_init_sized(options, sizeof *options);
}

/* ---- Checking ---- */

/**
 * Judges a file. options may be NULL for the defaults. Never returns NULL: without memory the
 * report is PIXVET_UNDECIDED. Free it with pixvet_report_free.
 */
PIXVET_API const struct pixvet_report *pixvet_check(const struct pixvet_input *input,
                                                    const struct pixvet_options *options);

/** The report for a file that could not even be opened, so that callers have one kind of result. */
PIXVET_API const struct pixvet_report *pixvet_report_unreadable(const char *cause);

/* ---- Decoding ---- */

/** As a frame: a PNG's IDAT image, a still WebP's image, or frame 0 of an animated WebP. */
#define PIXVET_STILL_IMAGE (-1)

enum pixvet_decode_flags {
    /** Round the samples of a 16-bit PNG to 8 bits. */
    PIXVET_DECODE_8_BITS = 1,
    /** Return what could be decoded of a damaged image; the rest is transparent black. */
    PIXVET_DECODE_SALVAGE = 2,
    /** Return the Y, U and V planes of one lossy image or frame, which is not composited. */
    PIXVET_DECODE_PLANES = 4,
};

enum pixvet_decode_status {
    PIXVET_DECODED,          /**< The pixels are defined, though the file may be invalid. */
    PIXVET_DECODE_DAMAGED,   /**< They do not survive the findings. */
    PIXVET_DECODE_UNDECIDED, /**< A limit or a read failure; the report says which. */
    PIXVET_DECODE_LOSSY,     /**< Never given since lossy data is decoded. */
    PIXVET_DECODE_NO_FRAME,  /**< The file has no such frame. */
    PIXVET_DECODE_NO_PLANES, /**< Planes were asked of an image that is not lossy. */
};

/** Rows of R, G, B, A samples with no padding, no gamma correction and no premultiplying. */
struct pixvet_image {
    uint32_t width;
    uint32_t height;
    unsigned depth; /**< Bits a sample: 8, or 16 (big-endian). */
    uint8_t *pixels;
    size_t size; /**< In bytes. */
    /** In place of RGBA: Y, then U and V at half the width and half the height, rounded up. */
    bool planes;
    /** A frame shows for this fraction of a second. Both are 0 in a still image. */
    uint32_t duration_numerator;
    uint32_t duration_denominator;
};

/**
 * Checks a file and decodes one image of it: PIXVET_STILL_IMAGE, or the canvas after compositing
 * the animation up to a frame, counted from 0. A still image also answers to frame 0.
 *
 * *image is NULL unless the status is PIXVET_DECODED or something was salvaged. *report is always
 * set, unless report is NULL. options may be NULL for the defaults.
 */
PIXVET_API enum pixvet_decode_status
pixvet_decode(const struct pixvet_input *input, const struct pixvet_options *options, int64_t frame,
              unsigned flags, struct pixvet_image **image, const struct pixvet_report **report);

/** The canvas is the library's, and is valid only during the call. */
typedef void pixvet_frame_fn(void *user, int64_t frame, const struct pixvet_image *canvas);

/**
 * Checks a file and shows the canvas after each frame of its animation in turn, reading it once. A
 * still image is shown as frame 0. It stops showing at a frame that cannot be decoded, and a fault
 * found later may undo those shown, so trust them only if the status is PIXVET_DECODED. The
 * canvases together count against max_total_pixels. PIXVET_DECODE_SALVAGE has no effect here.
 */
PIXVET_API enum pixvet_decode_status pixvet_decode_frames(const struct pixvet_input *input,
                                                          const struct pixvet_options *options,
                                                          unsigned flags, pixvet_frame_fn *show,
                                                          void *user,
                                                          const struct pixvet_report **report);

/**
 * Decodes the still image to 8-bit RGBA with the fast engine and the default limits. Returns NULL
 * unless the file is valid; pixvet_check tells why.
 */
PIXVET_API struct pixvet_image *pixvet_decode_rgba8(const void *data, size_t size);

/** Accepts NULL. */
PIXVET_API void pixvet_image_free(struct pixvet_image *image);

#ifdef __cplusplus
}
#endif

#endif

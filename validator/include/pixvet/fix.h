/*
 * Repairing a PNG or WebP without changing a pixel. The library writes nothing: it hands back new
 * bytes, which it has checked again and whose every frame it has compared with the original's.
 */
#ifndef PIXVET_FIX_H
#define PIXVET_FIX_H

#include <pixvet/pixvet.h>

#ifdef __cplusplus
extern "C" {
#endif

enum pixvet_fix_flags {
    /** Also make the repairs that drop or reinterpret something. */
    PIXVET_FIX_UNSAFE = 1,
    /**
     * Only recompute sizes, checksums and sequence numbers, whatever else is wrong. This hides
     * damage, and nothing is compared: it is for files that were edited on purpose.
     */
    PIXVET_FIX_RESEAL = 2,
};

enum pixvet_fix_outcome {
    PIXVET_FIX_UNCHANGED, /**< It has no finding that an allowed repair mends. */
    PIXVET_FIX_REPAIRED,  /**< There are new bytes. Some findings may remain. */
    PIXVET_FIX_DAMAGED,   /**< Its pixels are suspect or lost, and cannot be restored. */
    PIXVET_FIX_UNDECIDED, /**< A limit or a read failure got in the way. */
};

/** One repair that was made. */
struct pixvet_change {
    const struct pixvet_rule *rule; /**< Of the finding that called for it. */
    const char *description;        /**< Printable ASCII, such as "add the missing IEND". */
    bool unsafe;
    /** It undid damage, and so may have brought pixels and further findings to light. */
    bool restores;
    int64_t offset;      /**< Of the finding, in the file as earlier repairs had left it. */
    uint64_t count;      /**< How often it was made; offset is that of the first. */
    int64_t size_change; /**< In bytes, for all of them together. */
};

/** All that it points to lives until pixvet_fix_free. */
struct pixvet_fix_result {
    enum pixvet_fix_outcome outcome;
    const char *reason;  /**< Why a damaged or undecided file is left alone; else NULL. */
    const uint8_t *data; /**< The repaired file; NULL unless the outcome is PIXVET_FIX_REPAIRED. */
    size_t size;
    size_t change_count;
    const struct pixvet_report *before;
    const struct pixvet_report *after; /**< The same as before, if there are no new bytes. */
};

/** Whether the findings of a rule are to stay as they are. */
typedef bool pixvet_waiver_fn(void *user, const struct pixvet_rule *rule);

/**
 * Checks a file and repairs what it can. options and is_waived may be NULL. A file that needs
 * repair is held in memory, with its pixels and up to three copies, within max_memory.
 *
 * Never returns NULL. Free the result with pixvet_fix_free.
 */
PIXVET_API const struct pixvet_fix_result *pixvet_fix(const struct pixvet_input *input,
                                                      const struct pixvet_options *options,
                                                      unsigned flags, pixvet_waiver_fn *is_waived,
                                                      void *user);

/** The repairs in the order in which they were made; NULL past the last. */
PIXVET_API const struct pixvet_change *pixvet_fix_change(const struct pixvet_fix_result *result,
                                                         size_t index);

/** "unchanged", "repaired", "damaged" or "undecided". */
PIXVET_API const char *pixvet_fix_outcome_name(enum pixvet_fix_outcome outcome);

/** Accepts NULL. */
PIXVET_API void pixvet_fix_free(const struct pixvet_fix_result *result);

#ifdef __cplusplus
}
#endif

#endif

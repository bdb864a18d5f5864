/* Cases about a key frame alone, in a simple file. */
#ifndef CORPUS_RECIPES_VP8_CASE_H
#define CORPUS_RECIPES_VP8_CASE_H

#include "corpus/recipes/recipe.h"
#include "corpus/writers/vp8/writer.h"

struct vp8_case {
    const char *name;    /* Without the extension. */
    const char *section; /* Of RFC 6386. */
    const char *description;
    const char *breaks; /* The writer works out the findings; this is the one that is meant. */
    const char *borders;
};

void add_vp8(struct family *f, const struct keyframe *frame, struct vp8_case c);

/* VP8(frame, name, section, description), then .breaks = ... or .borders = ... */
#define VP8(frame, ...) add_vp8(f, frame, (struct vp8_case){.name = __VA_ARGS__})

/*
 * Columns and rows of macroblocks with DC prediction and no filter, whose every block has a little
 * residue. The same on every call.
 */
struct keyframe *textured_frame(struct family *f, uint32_t columns, uint32_t rows);
/* The same with all kinds of prediction, and with residue in only some blocks. */
struct keyframe *mixed_frame(struct family *f, uint32_t columns, uint32_t rows);
/* Turns on segments with a map, and deals the macroblocks out to them in turn. */
struct keyframe *with_segments(struct keyframe *frame, bool absolute);

#endif

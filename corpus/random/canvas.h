/* The size of a file's canvas, where its frames go, and what they make of it. */
#ifndef CORPUS_RANDOM_CANVAS_H
#define CORPUS_RANDOM_CANVAS_H

#include "corpus/random/draft.h"

struct canvas_plan {
    uint32_t longest_side;   /* That the format allows. */
    unsigned bits_per_pixel; /* So that the bytes of a row can also straddle a power of two. */
    bool is_animated;
    bool has_hidden_still; /* The first image is no frame. */
    bool is_png; /* Its first image fills the canvas. In WebP, offsets are even instead. */
};

/* Fills in the draft's size, and each image's region and operations. */
void plan_canvas(struct draft *draft, const struct canvas_plan *plan);
/* Whether an image must do without partial alpha, since the rounding of a blend is not specified.
 */
bool needs_exact_blend(const struct draft *draft, const struct image *image);

/* Draws an image's picture. Gives the canvas as it is then shown, and disposes of the frame. */
struct picture *draw_on_canvas(struct picture *canvas, const struct image *image);

#endif

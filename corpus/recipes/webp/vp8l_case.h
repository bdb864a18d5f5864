/* Cases about a VP8L bitstream alone, in a simple file. */
#ifndef CORPUS_RECIPES_VP8L_CASE_H
#define CORPUS_RECIPES_VP8L_CASE_H

#include "corpus/recipes/recipe.h"

struct vp8l_case {
    const char *name;    /* Without the extension. */
    const char *section; /* Of RFC 9649. */
    const char *description;
    struct vp8l_options options;
    const char *borders;
};

/* Whether the pixels survive, and whether decoders must refuse, follow from the fault. */
void add_vp8l(struct family *f, const struct picture *picture, struct vp8l_case c);
/* The picture is what the tokens spell. */
void add_vp8l_tokens(struct family *f, uint32_t width, uint32_t height,
                     const struct pixel_token *tokens, struct vp8l_case c);
/* The same noise on every call; see picture_noise. */
struct picture *fixed_noise(struct family *f, uint32_t width, uint32_t height, unsigned colors,
                            bool opaque);
/* Options under which the stream has an image in this role, and any fault goes there. */
struct vp8l_options options_with_role(enum coded_role role);

#endif

/*
 * What the bytes around a finding show, read without the library. A known difference holds only
 * where its scene is really there, so a false alarm of the same rule is not excused.
 */
#ifndef FUZZ_ORACLES_SCENES_H
#define FUZZ_ORACLES_SCENES_H

#include <pixvet/pixvet.h>

#include "fuzz-targets/support/plain_chunks.h"

struct scene {
    const uint8_t *file;
    size_t size;
    size_t offset; /* of the finding, or the file's size if it has none */
    /* The chunk that holds it, and the top-level one. Both are empty past the last chunk. */
    struct plain_chunk chunk, outer;
};

struct scene scene_at(const uint8_t *file, size_t size, int64_t offset);

/* Of the byte at the finding. */
bool byte_is_above_1(const struct scene *scene);
bool byte_is_above_127(const struct scene *scene);
bool byte_is_no_depth(const struct scene *scene);
bool byte_is_not_0(const struct scene *scene);

/* PNG. */
bool is_past_iend(const struct scene *scene);
bool follows_idat(const struct scene *scene);
bool follows_its_like(const struct scene *scene);
bool first_chunk_is_not_ihdr(const struct scene *scene);
bool type_has_reserved_bit(const struct scene *scene);
bool palette_exceeds_depth(const struct scene *scene);
bool gamma_is_not_srgb(const struct scene *scene);
bool chromaticities_are_not_srgb(const struct scene *scene);
bool lacks_tiff_magic(const struct scene *scene);
bool has_bad_keyword(const struct scene *scene);
bool lacks_separator(const struct scene *scene);
bool has_nul_in_text(const struct scene *scene);
bool has_language_tag(const struct scene *scene);
bool may_hold_more_than_ascii(const struct scene *scene);

/* WebP. */
bool type_is_not_ascii(const struct scene *scene);
bool lacks_one_byte_of_fields(const struct scene *scene);
bool vp8x_sets_reserved_bits(const struct scene *scene);
bool anmf_sets_reserved_bits(const struct scene *scene);
bool has_bytes_after_chunk(const struct scene *scene);
bool is_in_frame_or_simple_file(const struct scene *scene);

#endif

/*
 * A chunk file with its images taken apart. An edit works on a sketch, which shares all that it
 * does not change with the draft that it came from.
 */
#ifndef CORPUS_SHRINK_DRAFT_H
#define CORPUS_SHRINK_DRAFT_H

#include "draft_image.h"

/* Gives each chunk that holds an image its draft_image. */
void draft_images(struct chunk_file *file);

struct chunk_file *draft_sketch(struct pool *pool, const struct chunk_file *file);
/* A copy that shares nothing. */
struct chunk_file *draft_copy(struct pool *pool, const struct chunk_file *file);

/* The sketch's own copy of a chunk's image. After changing it, call draft_recode. */
struct draft_image *draft_edit_image(const struct chunk_file *sketch, struct file_chunk *chunk);
void draft_recode(const struct chunk_file *sketch, struct file_chunk *chunk);

void draft_drop_chunks(struct chunk_file *sketch, size_t first, size_t count);

/* The width or the height of the canvas; 0 if it has none. */
uint32_t canvas_side(const struct chunk_file *file, bool rows);
/*
 * Drops columns, or rows, from the canvas and from every frame that they cross. Returns false, and
 * leaves the sketch unusable, if none would remain or an image that is not editable is in the way.
 */
bool draft_drop_lines(struct chunk_file *sketch, bool rows, uint32_t first, uint32_t count);
/* Turns an animation into a still image of the frame that a chunk opens. False if it opens none. */
bool draft_isolate_frame(struct chunk_file *sketch, size_t index);

#endif

/* Where in a decoded picture a file's faults lie. */
#ifndef REPORTS_MARKS_H
#define REPORTS_MARKS_H

#include "reports/record.h"

/* In pixels of the canvas. */
struct mark {
    int64_t x, y, width, height;
};

/* What pixvet_decode gave for one frame of a file, with 8 bits a sample. */
struct view {
    const struct file_record *record;
    int64_t frame;
    enum pixvet_decode_status status;
    const struct pixvet_image *image;
};

/* PNG Third Edition section 8.1: where each Adam7 pass has its pixels. Pass 0 is a whole image. */
extern const struct pass_grid {
    unsigned left, top, step_x, step_y;
} pass_grids[8];

typedef void mark_fn(void *user, struct mark mark);

/* The frame to show: that of the first finding which names a row, or else a frame. */
int64_t most_telling_frame(const struct file_record *record);
/* Calls mark for each faulty place. Returns the sentence that explains them, or NULL for none. */
const char *find_marks(const struct view *view, mark_fn *mark, void *user);
/* A sentence on how far the picture can be trusted. */
const char *view_caption(const struct view *view);
/* Why there is no picture. */
const char *why_no_picture(enum pixvet_decode_status status);

#endif

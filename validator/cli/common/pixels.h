/* Comparing decoded images. */
#ifndef PIXVET_CLI_PIXELS_H
#define PIXVET_CLI_PIXELS_H

#include <pixvet/pixvet.h>

struct difference {
    int64_t row; /* Of the first pixel that differs; PIXVET_NONE if the sizes do. */
    int64_t column;
    char text[200];
};

/* A sample, counted over all channels, on the scale of 16 bits. */
unsigned wide_sample(const struct pixvet_image *image, size_t index);

/*
 * Compares all four samples, also of transparent pixels. An 8-bit sample v equals the 16-bit
 * sample 257 v. Fills in the difference if it returns false.
 */
bool same_pixels(const struct pixvet_image *actual, const struct pixvet_image *expected,
                 struct difference *difference);

/* Fills in the difference if it returns false. */
bool same_size(uint32_t width, uint32_t height, uint32_t expected_width, uint32_t expected_height,
               struct difference *difference);

/* The first finding that the pixels do not survive, or NULL. */
const struct pixvet_finding *first_loss(const struct pixvet_report *report);

/* Why a decode gave no image, as a clause about "it". */
const char *decode_obstacle(enum pixvet_decode_status status);

#endif

/* The numbers of RFC 6386. They are not the validator's, so that a typo in either shows. */
#ifndef CORPUS_WRITERS_VP8_TABLES_H
#define CORPUS_WRITERS_VP8_TABLES_H

#include <stdint.h>

enum {
    KEYFRAME_TOKEN_PROBABILITIES = 4 * 8 * 3 * 11
};

/* 11.5: by the mode above, the mode to the left, and the node of the tree. */
extern const uint8_t keyframe_split_mode_probabilities[10 * 10 * 9];
/* 13.4 and 13.5: by block type, band, context, and the node of the tree. */
extern const uint8_t keyframe_update_probabilities[KEYFRAME_TOKEN_PROBABILITIES];
extern const uint8_t keyframe_default_probabilities[KEYFRAME_TOKEN_PROBABILITIES];
/* 14.1 */
extern const uint16_t keyframe_dc_steps[128];
extern const uint16_t keyframe_ac_steps[128];

#endif

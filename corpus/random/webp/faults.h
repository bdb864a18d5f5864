/* The ways to break each rule of WebP, a file for each table. */
#ifndef CORPUS_RANDOM_WEBP_FAULTS_H
#define CORPUS_RANDOM_WEBP_FAULTS_H

#include "corpus/random/draft.h"

extern const struct fault_table webp_framing_faults, webp_order_faults, webp_field_faults,
    webp_image_faults;

/* What the rows ask of their drafts. More features may follow in the same string. */
#define EXTENDED .features = "extended"
#define STILL .features = "extended !animated"
#define ANIMATED .features = "extended animated"

#endif

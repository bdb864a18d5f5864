/* The ways to break each rule of PNG, a file for each table. */
#ifndef CORPUS_RANDOM_PNG_FAULTS_H
#define CORPUS_RANDOM_PNG_FAULTS_H

#include "corpus/random/draft.h"

extern const struct fault_table png_framing_faults, png_order_faults, png_field_faults,
    png_palette_faults, png_text_faults, png_extension_faults, png_stream_faults,
    png_animation_faults, png_payload_faults;

/* The clause that orders decoders to refuse unknown critical chunks and values. */
#define PNG_MUST_REFUSE "png3 15.3.3"

#endif

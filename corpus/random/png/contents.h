/* Legal data for each type of ancillary chunk. */
#ifndef CORPUS_RANDOM_PNG_CONTENTS_H
#define CORPUS_RANDOM_PNG_CONTENTS_H

#include "corpus/random/draft.h"

/* NULL if this file cannot have the chunk. */
typedef struct buf *chunk_content(struct draft *draft);

chunk_content trns_content, srgb_content, iccp_content, gama_content, chrm_content, sbit_content,
    cicp_content, mdcv_content, clli_content, bkgd_content, hist_content, phys_content,
    splt_content, exif_content, time_content, text_content, ztxt_content, itxt_content,
    offs_content, pcal_content, scal_content, ster_content, gifg_content, gifx_content,
    opaque_content;

#define PNG_INTEGER_MOST UINT32_C(0x7fffffff)

enum {
    CHRM_UNITY = 100000,
    MDCV_UNITY = 50000,
    SRGB_GAMA = 45455,
};

/* Whether ITU-T H.273 assigns this code point for colour primaries, or for a transfer function. */
bool is_assigned_code_point(uint32_t code, bool is_transfer);
unsigned last_day_of_month(uint32_t year, uint32_t month);
/* Whether sTER can describe an image of this width. */
bool is_stereo_width(uint32_t width);
/* The number of samples that describe a colour in tRNS, bKGD and sBIT, alpha aside. */
unsigned color_sample_count(const struct raster *raster);
/* "grey", "red" and so on, for a sample of such a colour, or the alpha after them. */
const char *sample_name(const struct raster *raster, size_t index);

#endif

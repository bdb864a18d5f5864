/* The headers of deflate blocks, and the tables that they call for. */
#ifndef FAST_PNG_BLOCK_HEADER_H
#define FAST_PNG_BLOCK_HEADER_H

#include "fast/png/inflater_state.h"

/* Once, before the first header. */
void fast_prepare_codes(struct inflater *inflater);

/* Returns IN_STORED_BLOCK, IN_CODED_BLOCK or STREAM_FAILED. */
enum inflater_state fast_read_block_header(struct inflater *inflater);

#endif

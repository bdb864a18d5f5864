/* Embedding a picture in a page. */
#ifndef REPORTS_HTML_DATA_URL_H
#define REPORTS_HTML_DATA_URL_H

#include <pixvet/pixvet.h>

#include "reports/sink.h"

/* Writes an 8-bit image as the data: URL of a new PNG, reduced to at most the given size. */
void write_data_url(struct sink *out, const struct pixvet_image *image, uint32_t width,
                    uint32_t height);

#endif

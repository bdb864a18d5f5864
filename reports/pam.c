#include <errno.h>
#include <inttypes.h>

#include "reports/image.h"
#include "reports/stream.h"

bool write_pam(FILE *stream, const struct pixvet_image *image)
{
    struct sink out = stream_sink(stream);
    sink_printf(&out,
                "P7\nWIDTH %" PRIu32 "\nHEIGHT %" PRIu32
                "\nDEPTH 4\nMAXVAL %u\nTUPLTYPE RGB_ALPHA\nENDHDR\n",
                image->width, image->height, (1u << image->depth) - 1);
    sink_write(&out, image->pixels, image->size);
    errno = stream_finish(&out);
    return errno == 0;
}

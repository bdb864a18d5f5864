#include <inttypes.h>

#include "reports/image.h"

bool write_pam(FILE *out, const struct pixvet_image *image)
{
    return fprintf(out,
                   "P7\nWIDTH %" PRIu32 "\nHEIGHT %" PRIu32
                   "\nDEPTH 4\nMAXVAL %u\nTUPLTYPE RGB_ALPHA\nENDHDR\n",
                   image->width, image->height, (1u << image->depth) - 1) > 0 &&
           fwrite(image->pixels, 1, image->size, out) == image->size;
}

#include "reference/vp8l/ending.h"

#include <inttypes.h>

/* RFC 9649 3.8 has nothing after the last pixel, and says nothing of the rest of its byte. */
void check_nothing_follows_pixels(struct bit_reader *in)
{
    const struct position end = in->at;
    const bool bits_are_set = skip_padding(in);
    const struct position padding = span_from(in, end);
    const uint64_t spare = skip_rest(in);
    if (spare > 0)
        remark(in, RULE_VP8L_TRAILING_DATA, with_length(end, padding.length + 8 * spare),
               "the last pixel is followed by %" PRIu64 " spare byte%s", spare, plural(spare));
    else if (bits_are_set)
        remark(in, RULE_VP8L_TRAILING_DATA, padding,
               "the spare bits after the last pixel are not zero");
}

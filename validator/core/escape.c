#include "core/escape.h"

#include <stdbool.h>
#include <stdio.h>

const char *escape_bytes(char *out, size_t out_size, const uint8_t *bytes, size_t count)
{
    static const char ellipsis[] = "...";
    size_t length = 0, length_before_ellipsis = 0;
    for (size_t i = 0; i < count; i++) {
        const bool plain = bytes[i] >= ' ' && bytes[i] <= '~' && bytes[i] != '\\';
        if (length + (plain ? 1 : 4) >= out_size) {
            snprintf(out + length_before_ellipsis, out_size - length_before_ellipsis, ellipsis);
            return out;
        }
        if (plain)
            out[length++] = (char)bytes[i];
        else
            length += (size_t)snprintf(out + length, out_size - length, "\\x%02x", bytes[i]);
        if (length + sizeof ellipsis <= out_size)
            length_before_ellipsis = length;
    }
    out[length] = '\0';
    return out;
}

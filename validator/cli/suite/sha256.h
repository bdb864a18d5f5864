/* SHA-256, in which the manifest states the expected pixels. */
#ifndef PIXVET_CLI_SUITE_SHA256_H
#define PIXVET_CLI_SUITE_SHA256_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* digest is 64 lower-case hexadecimal digits. */
bool has_sha256(const uint8_t *bytes, size_t size, const char *digest);

#endif

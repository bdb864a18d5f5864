/* MD5 (RFC 1321), which is how an ICC profile names itself. */
#ifndef METADATA_MD5_H
#define METADATA_MD5_H

#include "core/session.h"

enum {
    MD5_BLOCK_SIZE = 64,
    MD5_SIZE = 16,
};

/* The digest of head, which is whole blocks, followed by tail. After a halt it means nothing. */
void md5_of_parts(struct session *session, const uint8_t *head, size_t head_size,
                  const uint8_t *tail, size_t tail_size, uint8_t digest[MD5_SIZE]);

#endif

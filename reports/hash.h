/* 64-bit FNV-1a. GitLab's fingerprints are made of it, so it must never change. */
#ifndef REPORTS_HASH_H
#define REPORTS_HASH_H

#include <stdint.h>

#define HASH_START UINT64_C(0xcbf29ce484222325)

/* Continues a hash over a string and its terminator. */
static inline uint64_t hash_string(uint64_t hash, const char *text)
{
    do
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    while (*text++);
    return hash;
}

#endif

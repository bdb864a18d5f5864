/* Making findings. */
#ifndef CORE_FINDINGS_H
#define CORE_FINDINGS_H

#include <stdarg.h>

#include "core/escape.h"
#include "core/session.h"

/* Records a finding in session->context. Text from the file must go through escape_bytes first. */
PRINTF_LIKE(4, 5)
void add_finding(struct session *session, enum rule rule, struct position at, const char *format,
                 ...);
PRINTF_LIKE(4, 0)
void add_finding_v(struct session *session, enum rule rule, struct position at, const char *format,
                   va_list arguments);

/* The one finding that explains a halt. It needs no memory. */
PRINTF_LIKE(3, 4)
void add_halt_finding(struct session *session, enum rule rule, const char *format, ...);

/* Names the chunk that findings are in; NULL for none. */
void set_chunk_context(struct session *session, const uint8_t type[4]);

/* The ending that makes a noun agree with count. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif

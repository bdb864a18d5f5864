/* What befalls files on disks and networks, whatever their format: how to see it, and its words. */
#ifndef DIAGNOSIS_MISHAPS_H
#define DIAGNOSIS_MISHAPS_H

#include "diagnosis/search.h"
#include "diagnosis/suspicion.h"

/* Advice for damage that has taken part of the picture. */
#define RESTORE_OR_SALVAGE                                                                         \
    "restore the file from a backup or its source; if there is none, 'pixvet decode --salvage' "   \
    "writes what is left"

/* None of these explains a finding yet: which ones follow depends on the format. */

/* Zeros fill a range that ends the file. */
struct suspicion zeroed_tail(struct range zeros);

/* Whole sectors of zeros, or of the 0xff of erased flash memory, that reach into a range. */
struct suspicion suspect_blank_sectors(struct session *session, struct range damaged);

/* A run of zeros that is not aligned, but is much longer than any other in the range. */
struct suspicion suspect_blank_run(struct session *session, struct range damaged);

/* The first `count` bytes are followed by the file from its start. */
struct suspicion suspect_restart(struct session *session, uint64_t count);

/* Somewhere in a range, `period` bytes stand twice. */
struct suspicion suspect_repetition(struct session *session, struct range within, uint64_t period);

/* Bytes from an offset to the end of the file follow the image, which ends as it should. */
struct suspicion describe_trailer(struct session *session, uint64_t offset);

#endif

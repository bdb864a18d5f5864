#include "diagnosis/mishaps.h"

#include <inttypes.h>

#include "framing/signatures.h"

enum {
    SECTOR = 512,
    /* Bytes next to a blank sector may have its value by chance. */
    CHANCE_NEIGHBOURS = 8,
    SHORTEST_BLANK_RUN = 32,
    BLANK_RUN_LEAD = 4, /* times as long as the next longest */
    SHORTEST_REPETITION = 16,
    LONGEST_LINE_END = 8,
    END_OF_TEXT = 0x1a, /* what CP/M and XMODEM pad a file with */
};

static const uint8_t blank_bytes[] = {0x00, 0xff};

struct suspicion zeroed_tail(struct range zeros)
{
    return placed(suspect("zeroed-tail",
                          "let the download finish, or fetch or copy the file again; until then, "
                          "'pixvet decode --salvage' writes the part that arrived",
                          "the last %" PRIu64 " bytes are zeros: the file was probably given its "
                          "full size first, and the download or copy never filled it",
                          range_size(zeros)),
                  zeros.start, range_size(zeros));
}

static struct suspicion blank_block(struct range run, uint8_t byte, const char *reason)
{
    return placed(suspect(byte ? "erased-block" : "zeroed-block", RESTORE_OR_SALVAGE,
                          "the %" PRIu64 " bytes from byte %" PRIu64 " are all %s: %s",
                          range_size(run), run.start, byte ? "0xff" : "zero", reason),
                  run.start, range_size(run));
}

static bool is_sector_edge(uint64_t distance)
{
    return distance % SECTOR <= CHANCE_NEIGHBOURS;
}

/* Coded data can hold long runs too, but they seldom start and end with a sector. */
struct suspicion suspect_blank_sectors(struct session *session, struct range damaged)
{
    for (size_t i = 0; i < sizeof blank_bytes; i++) {
        uint64_t sector = damaged.start / SECTOR * SECTOR;
        while (sector < damaged.end && sector + SECTOR <= session->input.size && !halted(session)) {
            uint64_t end = sector;
            while (range_size(find_runs(session, (struct range){end, end + SECTOR}, blank_bytes[i])
                                  .longest) == SECTOR)
                end += SECTOR;
            if (end > sector) {
                const uint64_t start = start_of_run(session, sector, blank_bytes[i]);
                const struct range after = {end, end + CHANCE_NEIGHBOURS + 1};
                if (sector - start <= CHANCE_NEIGHBOURS &&
                    is_sector_edge(range_size(find_runs(session, after, blank_bytes[i]).longest)))
                    return blank_block((struct range){sector, end}, blank_bytes[i],
                                       "whole disk sectors were lost or never written");
            }
            sector = end + SECTOR;
        }
    }
    return NO_SUSPICION;
}

struct suspicion suspect_blank_run(struct session *session, struct range damaged)
{
    const struct runs runs = find_runs(session, damaged, 0);
    const uint64_t size = range_size(runs.longest);
    if (size < SHORTEST_BLANK_RUN || size < BLANK_RUN_LEAD * runs.second)
        return NO_SUSPICION;
    return blank_block(runs.longest, 0, "that part of the file was probably lost or never written");
}

struct suspicion suspect_restart(struct session *session, uint64_t count)
{
    if (count == 0 || !starts_twice(session, count))
        return NO_SUSPICION;
    return placed(suspect("restarted-download",
                          "fetch the file again; or copy it from that byte on, since the second "
                          "attempt may be whole",
                          "the file starts over at byte %" PRIu64
                          ": a second attempt to download or write it was appended to the first",
                          count),
                  0, count);
}

struct suspicion suspect_repetition(struct session *session, struct range within, uint64_t period)
{
    const uint64_t copy =
        period >= SHORTEST_REPETITION ? find_repetition(session, within, period) : NOT_FOUND;
    if (copy == NOT_FOUND)
        return NO_SUSPICION;
    return placed(suspect("repeated-stretch",
                          "fetch the file again; or make a copy without the repeated bytes, and "
                          "check that",
                          "the %" PRIu64 " bytes from byte %" PRIu64 " repeat those before them: a "
                          "download was probably resumed from too early a place",
                          period, copy),
                  copy, period);
}

static bool is_line_end(struct bytes trailer)
{
    for (size_t i = 0; i < trailer.size; i++)
        if (trailer.data[i] != 0 && !is_white_space(trailer.data[i]))
            return false;
    return trailer.size <= LONGEST_LINE_END;
}

struct suspicion describe_trailer(struct session *session, uint64_t offset)
{
    const uint64_t size = session->input.size, count = size - offset;
    const bool is_fill = start_of_run(session, size, 0) <= offset ||
                         start_of_run(session, size, END_OF_TEXT) <= offset;
    const struct bytes trailer = input_head(session, offset, INPUT_VIEW_MAX);
    if (is_fill || is_line_end(trailer))
        return placed(suspect("padding",
                              "the image is whole, and those bytes hold nothing; they can be "
                              "removed, or the program that adds them corrected",
                              "%" PRIu64 " byte%s of %s follow%s the image", count, plural(count),
                              is_fill ? "padding" : "white space", count == 1 ? "s" : ""),
                      offset, count);

    const char *format = other_binary_format(trailer);
    if (!format && (HAS_AT(trailer, 0, PNG_SIGNATURE) || HAS_AT(trailer, 0, "RIFF")))
        format = "another image";
    if (!format)
        return NO_SUSPICION;
    return placed(suspect("appended-file",
                          "the first image is whole; copy the other file out of those bytes before "
                          "you remove them",
                          "%s seems to be appended to the image", format),
                  offset, count);
}

#include "repair/riff_pieces.h"

uint64_t riff_data_end(struct plan *plan)
{
    const uint64_t declared =
        little_endian_32(plan->file.data + FOURCC_SIZE) + (uint64_t)CHUNK_HEADER_SIZE;
    struct riff_list list = file_chunks(plan->session, plan->file.size);
    struct riff_chunk chunk;
    while (next_riff_chunk(plan->session, &list, &chunk) && !chunk.cut)
        if (list.offset + declared % 2 >= declared && list.offset <= declared + declared % 2)
            return list.offset;
    return declared > RIFF_HEADER_SIZE && declared < plan->file.size &&
                   list.offset != plan->file.size
               ? declared
               : plan->file.size;
}

static bool has_known_fourcc(const struct plan *plan, uint64_t start, uint64_t end)
{
    for (; start + FOURCC_SIZE <= end; start++)
        for (enum riff_kind kind = 0; kind < KIND_UNKNOWN; kind++)
            if (memcmp(plan->file.data + start, riff_kind_name(kind), FOURCC_SIZE) == 0)
                return true;
    return false;
}

/* Steps to the next whole chunk and lists it, or takes note of what remains instead. */
static bool add_piece(struct plan *plan, struct riff_list *list, bool is_in_frame,
                      struct riff_chunk *chunk, struct pieces *pieces, struct buffer *all)
{
    const uint64_t start = list->offset;
    const bool has_header = next_riff_chunk(plan->session, list, chunk);
    if (!has_header || chunk->cut) {
        const bool is_metadata =
            has_header && (chunk->kind == KIND_EXIF || chunk->kind == KIND_XMP);
        pieces->has_remains |= start < list->end;
        pieces->remains_hold_chunk |= has_known_fourcc(plan, start + is_metadata, list->end);
        return false;
    }
    struct piece piece = {.kind = chunk->kind,
                          .offset = start,
                          .end = list->offset,
                          .data = {plan->file.data + start + CHUNK_HEADER_SIZE, chunk->size},
                          .is_in_frame = is_in_frame};
    memcpy(piece.fourcc, chunk->fourcc, FOURCC_SIZE);
    if (!is_in_frame && chunk->kind == KIND_ANMF && chunk->size >= ANMF_FIELDS_SIZE)
        piece.data.size = ANMF_FIELDS_SIZE;
    return buffer_append(plan->session, all, &piece, sizeof piece);
}

bool read_pieces(struct plan *plan, struct pieces *pieces)
{
    if (!HAS_AT(plan->file, 0, "RIFF") || !HAS_AT(plan->file, FORM_TYPE_OFFSET, "WEBP"))
        return false;
    *pieces = (struct pieces){.file_end = riff_data_end(plan)};
    struct buffer all = {0};
    struct riff_list list = file_chunks(plan->session, pieces->file_end);
    for (struct riff_chunk chunk; add_piece(plan, &list, false, &chunk, pieces, &all);) {
        struct riff_list frame = frame_data(&chunk);
        for (bool has_more = chunk.kind == KIND_ANMF && chunk.size >= ANMF_FIELDS_SIZE; has_more;)
            has_more = add_piece(plan, &frame, true, &chunk, pieces, &all);
    }
    if (!all.data)
        return false;
    pieces->first = (struct piece *)all.data;
    pieces->end = pieces->first + all.size / sizeof *pieces->first;
    return true;
}

static bool has_name(const struct piece *piece, const char *name)
{
    char own[CHUNK_NAME_SIZE];
    return name && strcmp(escape_bytes(own, sizeof own, piece->fourcc, FOURCC_SIZE), name) == 0;
}

/* A finding about an empty payload lies at the very end of its chunk. */
struct piece *piece_of_finding(const struct pieces *pieces, const struct pixvet_finding *finding)
{
    const uint64_t offset = (uint64_t)finding->offset;
    struct piece *found = NULL;
    for (struct piece *piece = pieces->first; piece < pieces->end && piece->offset <= offset;
         piece++)
        if (offset <= piece->end && has_name(piece, finding->chunk))
            found = piece;
    return found;
}

static uint64_t padded_size(const struct piece *piece)
{
    return CHUNK_HEADER_SIZE + (uint64_t)piece->data.size + piece->data.size % 2;
}

static void put_piece(struct plan *plan, const struct piece *piece, uint64_t inner_size)
{
    plan_put(plan, piece->fourcc, FOURCC_SIZE);
    plan_put_little_endian(plan, (uint32_t)(piece->data.size + inner_size));
    plan_put(plan, piece->data.data, piece->data.size);
    plan_put(plan, "", piece->data.size % 2);
}

/* A piece of the file itself, and if it is a frame, those in it. */
static void put_outer_piece(struct plan *plan, const struct pieces *pieces,
                            const struct piece *outer)
{
    /* A piece that was lifted out of the frame may lie between those that stay. */
    const struct piece *end = outer + 1;
    uint64_t inner_size = 0;
    for (; end < pieces->end && end->offset < outer->end; end++)
        inner_size += end->is_in_frame && !end->is_dropped ? padded_size(end) : 0;
    put_piece(plan, outer, inner_size);
    for (unsigned rank = 0; rank <= RANK_LAST; rank++)
        for (const struct piece *inner = outer + 1; inner < end; inner++)
            if (inner->rank == rank && inner->is_in_frame && !inner->is_dropped)
                put_piece(plan, inner, 0);
}

void write_pieces(struct plan *plan, const struct pieces *pieces)
{
    const size_t start = plan->new_bytes.size;
    plan_replace(plan, RIFF_HEADER_SIZE, pieces->file_end - RIFF_HEADER_SIZE);
    for (unsigned rank = 0; rank <= RANK_LAST; rank++) {
        if (pieces->added.data.data && pieces->added.rank == rank)
            put_piece(plan, &pieces->added, 0);
        for (const struct piece *piece = pieces->first; piece < pieces->end; piece++)
            if (piece->rank == rank && !piece->is_in_frame && !piece->is_dropped)
                put_outer_piece(plan, pieces, piece);
    }
    const size_t size = plan->new_bytes.size - start;
    plan_replace(plan, FOURCC_SIZE, 4);
    plan_put_little_endian(plan, (uint32_t)(FOURCC_SIZE + size));
    end_plan(plan);
}

/* Every mender, by the file that holds it. table.c says which findings each is tried on. */
#ifndef REPAIR_MENDERS_H
#define REPAIR_MENDERS_H

#include "repair/plan.h"

/* wrappers.c */
mender unwrap_text_encoding, unwrap_gzip, unwrap_form_upload, unwrap_chunked_transfer;
mender drop_leading_space, drop_leading_bytes;
/* line_endings.c */
mender restore_png_line_endings, restore_webp_line_endings;

/* png_checksums.c */
mender restore_changed_byte, set_vouched_crc, set_crc;
/* png_framing.c */
mender set_signature, restore_chunk_length, skip_to_next_chunk, set_chunk_length;
mender add_iend, close_cut_file, empty_iend, drop_second_iend, move_iend, drop_trailing_data;
/* png_order.c */
mender move_png_chunk, join_idats, drop_png_duplicate, drop_png_chunk;
/* png_fields.c */
mender mask_samples, shorten_alpha_table, shorten_palette, lengthen_palette;
mender clear_reserved_bit, rename_draft_chunk, strip_png_exif_prefix, replace_old_srgb;
/* png_text.c */
mender move_text_to_itxt, strip_text_terminator, convert_text_to_utf8, convert_line_ends;
mender tidy_keyword, clear_itxt_compression, clear_itxt_language, inflate_xmp;
/* zlib_faults.c */
mender set_zlib_window, set_zlib_check, set_adler32, drop_stream_trailer, compress_again,
    drop_surplus_data;
/* png_animation.c */
mender set_frame_count, sort_frame_chunks, renumber_whole_animation, renumber_frame_chunks;
mender set_play_count, add_actl, fit_actl, drop_unused_actl, drop_unused_frames, drop_stray_fdat;

/* webp_fields.c */
mender flip_bit, clear_unused_flag, clear_field, set_file_size, take_in_trailing_chunks;
mender set_riff_chunk_size, restore_image_size, rename_metadata_chunk;
/* webp_layout.c */
mender add_padding, sort_riff_chunks, add_vp8x, add_anim, fit_fixed_fields, shorten_raw_alpha;
mender lift_metadata_from_frame, lift_from_frame, strip_webp_exif_prefix;
mender drop_riff_duplicate, drop_riff_chunk, drop_riff_remains;

#endif

executable('compare-engines', 'agreement.c', 'compare.c', 'load.c', dependencies: internal_dep)
executable('list-frames', 'list_frames.c', 'load.c', dependencies: [api_dep, digest_dep])

# The linker sends the API's calls of the reference through a counter.
executable(
  'count-reruns',
  'count_reruns.c',
  'load.c',
  dependencies: internal_dep,
  link_args: ['-Wl,--wrap=reference_inflate,--wrap=reference_decode_png,--wrap=reference_decode_vp8l,--wrap=reference_locate'],
)

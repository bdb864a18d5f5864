# _GNU_SOURCE gives the type of a directory entry and the processors that the process may use.
cli_args = posix_args + ['-D_GNU_SOURCE', '-D_DARWIN_C_SOURCE']
cli_needs = [api_dep, digest_dep, reports_dep, inih, dependency('threads')]

# What the subcommands share. The fuzzers link it for its parsers.
cli_library = static_library(
  'pixvet-cli',
  files(
    'common/arguments.c',
    'common/heap.c',
    'common/output.c',
    'common/paths.c',
    'common/pixels.c',
    'common/problem.c',
    'common/source.c',
    'common/terminal.c',
    'common/tuning.c',
    'parse/baseline.c',
    'parse/config.c',
    'parse/file_list.c',
    'parse/flags.c',
    'parse/glob.c',
    'parse/lines.c',
    'parse/pam.c',
    'parse/policy.c',
    'parse/suggest.c',
    'parse/values.c',
  ),
  c_args: cli_args,
  dependencies: cli_needs,
)
cli_dep = declare_dependency(
  link_with: cli_library,
  compile_args: posix_args,
  dependencies: cli_needs,
  include_directories: include_directories('.'),
)

subdir('suite')

command_sources = files(
  'check.c',
  'check/against.c',
  'check/frame_digests.c',
  'check/pipeline.c',
  'check/progress.c',
  'check/project.c',
  'check/request.c',
  'check/run.c',
  'check/turns.c',
  'check/waivers.c',
  'check/walk.c',
  'decode.c',
  'dump.c',
  'explain.c',
  'main.c',
  'rules.c',
)

pixvet_command = executable(
  'pixvet',
  command_sources,
  c_args: cli_args,
  dependencies: [cli_dep, suite_dep],
  install: build_cli,
)

if build_cli and zlib.found() and inih.found()
  install_man('share/pixvet.1')
  install_data(
    'share/pixvet.bash',
    rename: 'pixvet',
    install_dir: get_option('datadir') / 'bash-completion/completions',
  )
  install_data('share/_pixvet', install_dir: get_option('datadir') / 'zsh/site-functions')
endif

subdir('platform')

cli_needs = [api_dep, digest_dep, reports_dep, platform_dep]

# What the subcommands share. The fuzzers link it for its parsers.
cli_library = static_library(
  'pixvet-cli',
  files(
    'common/arguments.c',
    'common/deadline.c',
    'common/expansion.c',
    'common/heap.c',
    'common/output.c',
    'common/paths.c',
    'common/pipeline.c',
    'common/pixels.c',
    'common/problem.c',
    'common/source.c',
    'common/terminal.c',
    'common/tuning.c',
    'parse/baseline.c',
    'parse/config.c',
    'parse/file_list.c',
    'parse/flags.c',
    'parse/gitignore.c',
    'parse/glob.c',
    'parse/glob_set.c',
    'parse/lines.c',
    'parse/pam.c',
    'parse/policy.c',
    'parse/suggest.c',
    'parse/values.c',
    'parse/wildcard.c',
  ),
  link_whole: platform_library,
  dependencies: cli_needs,
)
cli_dep = declare_dependency(
  link_with: cli_library,
  dependencies: cli_needs,
  include_directories: include_directories('.'),
)

command_sources = files(
  'check.c',
  'check/against.c',
  'check/crowd.c',
  'check/fingerprint.c',
  'check/frame_digests.c',
  'check/ignore_scope.c',
  'check/inputs.c',
  'check/listing.c',
  'check/original.c',
  'check/policy_flags.c',
  'check/progress.c',
  'check/project.c',
  'check/request.c',
  'check/run.c',
  'check/stale.c',
  'check/turns.c',
  'check/waivers.c',
  'check/walk.c',
  'decode.c',
  'dump.c',
  'explain.c',
  'main.c',
  'rules.c',
)
command_deps = [cli_dep]
subcommands = [
  ['check', 'judge files and directories (the default)'],
  ['decode', 'write the pixels of a file as PAM, PNG or planes'],
  ['dump', 'show how a file is read, field by field'],
  ['explain', 'describe a rule'],
  ['rules', 'list all rules'],
]

# Each of these folders defines NAME_main, adds its name and summary to subcommands, and adds its
# code to command_sources or command_deps.
foreach folder : ['fix', 'generate', 'suite', 'shrink', 'fuzz']
  subdir(folder)
endforeach

subcommand_rows = []
foreach subcommand : subcommands
  subcommand_rows += 'X(@0@, "@1@")'.format(subcommand[0], subcommand[1])
endforeach
configure_file(output: 'subcommands.h', configuration: {'SUBCOMMANDS(X)': ' '.join(subcommand_rows)})

pixvet_command = executable(
  'pixvet',
  command_sources,
  dependencies: command_deps,
  install: build_cli,
)

# A wheel has no place for the manual and the completions.
if build_cli and zlib.found() and not get_option('python')
  install_man('share/pixvet.1')
  install_data(
    'share/pixvet.bash',
    rename: 'pixvet',
    install_dir: get_option('datadir') / 'bash-completion/completions',
  )
  install_data('share/_pixvet', install_dir: get_option('datadir') / 'zsh/site-functions')
endif

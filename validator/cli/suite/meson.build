corpus_directory = get_option('datadir') / 'pixvet' / 'corpus'
corpus_from_program = corpus_directory
foreach level : get_option('bindir').split('/')
  corpus_from_program = '..' / corpus_from_program
endforeach

suite_library = static_library(
  'pixvet-suite',
  'command.c',
  'corpus.c',
  'decoded.c',
  'export.c',
  'files.c',
  'locate.c',
  'manifest.c',
  'pnm.c',
  'suite.c',
  'trial.c',
  'workspace.c',
  c_args: [
    '-DCORPUS_INSTALLED="@0@"'.format(get_option('prefix') / corpus_directory),
    '-DCORPUS_FROM_PROGRAM="@0@"'.format(corpus_from_program),
    '-DCORPUS_POINTER="suite/corpus-path.txt"',
  ],
  dependencies: cli_dep,
  implicit_include_directories: false,
)
suite_dep = declare_dependency(link_with: suite_library, dependencies: cli_dep)
command_deps += suite_dep
subcommands += [['suite', 'score another decoder or validator on the corpus']]

# Lets the program find the corpus before it is installed, without the source path compiled in.
configure_file(
  input: 'corpus-path.txt.in',
  output: 'corpus-path.txt',
  configuration: {'directory': meson.project_source_root() / 'corpus' / 'files'},
)

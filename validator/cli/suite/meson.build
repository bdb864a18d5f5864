# All of this serves fuzz and shrink as well.
suite_needs = [cli_dep, corpus_cases_dep, likeness_dep, shrinker_dep, cc.find_library('m', required: false)]
suite_library = static_library(
  'pixvet-suite',
  'built_in.c',
  'command.c',
  'corpus.c',
  'crash.c',
  'decoded.c',
  'decoder.c',
  'export.c',
  'files.c',
  'known_failures.c',
  'manifest.c',
  'patterns.c',
  'pnm.c',
  'scoring.c',
  'subject.c',
  'suite.c',
  'trial.c',
  'workspace.c',
  dependencies: suite_needs,
  implicit_include_directories: false,
)
suite_dep = declare_dependency(link_with: suite_library, dependencies: suite_needs)
command_deps += suite_dep
subcommands += [['suite', 'score another decoder or validator on the corpus']]

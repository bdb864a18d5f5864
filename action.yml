name: pixvet
description: Check PNG and WebP files against their specifications, and annotate the faults.
inputs:
  paths:
    description: Files and directories, one on each line. If it is empty, pixvet is only put on PATH.
    default: .
  arguments:
    description: Further options of "pixvet check", separated by spaces.
    default: ""
  version:
    description: The tag of the release to run. By default it is the ref that the action is used at.
    default: ""
runs:
  using: composite
  steps:
    - shell: bash
      env:
        PIXVET_REPOSITORY: ${{ github.action_repository || github.repository }}
        PIXVET_VERSION: ${{ inputs.version || github.action_ref }}
        PIXVET_PATHS: ${{ inputs.paths }}
        PIXVET_ARGUMENTS: ${{ inputs.arguments }}
      run: bash "$GITHUB_ACTION_PATH/packaging/dist/action.sh"

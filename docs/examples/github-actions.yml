# Save as .github/workflows/images.yml. Set the repository variable PIXVET_REPOSITORY to the Git
# URL that you get pixvet from.
name: images
on: [push, pull_request]

jobs:
  pixvet:
    runs-on: ubuntu-latest
    permissions:
      actions: read # upload-sarif needs it in a private repository
      contents: read
      security-events: write
    steps:
      - uses: actions/checkout@v4
        with:
          lfs: true
      - name: Install pixvet
        env:
          PIXVET_REPOSITORY: ${{ vars.PIXVET_REPOSITORY }}
        run: |
          sudo apt-get update
          sudo apt-get install -y meson pkg-config zlib1g-dev
          git clone --depth 1 "$PIXVET_REPOSITORY" "$RUNNER_TEMP/pixvet"
          meson setup "$RUNNER_TEMP/build" "$RUNNER_TEMP/pixvet"
          sudo meson install -C "$RUNNER_TEMP/build"
      - name: Annotate the changes
        run: pixvet check --engine fast --format github .
      # The last two steps are for code scanning; drop them if you do not use it.
      - if: ${{ !cancelled() }}
        run: pixvet check --engine fast --format sarif -o pixvet.sarif .
      - if: ${{ !cancelled() }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: pixvet.sarif

# A tag such as v1.2.3 builds everything, tries each command on its own system, and publishes them.
name: release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    # Its compilers decide the bytes of the results, so that anyone can build the same ones.
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates bzip2
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: ./dev dist
      - name: Compare the version with the tag
        run: test "$(build/dist/pixvet-linux-x86_64 --version | head -n 1)" = "pixvet ${GITHUB_REF_NAME#v}"
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: build/dist

  try:
    needs: build
    strategy:
      matrix:
        include:
          - {runner: ubuntu-latest, program: pixvet-linux-x86_64}
          - {runner: ubuntu-24.04-arm, program: pixvet-linux-aarch64}
          - {runner: macos-latest, program: pixvet-macos-aarch64}
          - {runner: windows-latest, program: pixvet-windows-x86_64.exe}
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist
      - name: Check generated files with both engines
        shell: bash
        env:
          PROGRAM: ./${{ matrix.program }}
        run: |
          chmod +x "$PROGRAM"
          "$PROGRAM" generate --count 500 -o generated
          "$PROGRAM" check --engine both --quiet generated

  publish:
    needs: try
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist
          path: dist
      - env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes dist/*

#!/usr/bin/env bash
# Builds the fuzz targets for ClusterFuzzLite or OSS-Fuzz. Run it from the project's root with CC,
# CXX, CFLAGS, CXXFLAGS, LIB_FUZZING_ENGINE, WORK and OUT set, as they do.
set -euo pipefail

build=${WORK:?}/pixvet
rm -rf "$build"
# No -Dc_args: it would replace CFLAGS, and with them the instrumentation. Libraries are linked
# statically because the targets run in another image.
meson setup "$build" --buildtype=plain -Db_lundef=false -Dprefer_static=true \
    -Dfuzz_engine="${LIB_FUZZING_ENGINE:?}"

for harness in fuzz-targets/harnesses/*.c; do
    target=$(basename "$harness" .c)
    # MSan takes whatever an uninstrumented library has written for uninitialised.
    if [[ ${SANITIZER:-} == memory && $target =~ ^(icc|oracles|xmp)$ ]]; then continue; fi
    ninja -C "$build" "fuzz-targets/fuzz-$target"
    cp "$build/fuzz-targets/fuzz-$target" "${OUT:?}/"
    python3 fuzz-targets/driver/inputs.py "$target" "$OUT/fuzz-$target"
done

#!/usr/bin/env bash
# usage: zig-cc.sh ZIG TARGET ARGUMENT...
# Runs zig as a C compiler. Debian's meson does not know zig's linker, so when it asks, it is given
# the answer of the linker that zig imitates for this target.
set -euo pipefail
zig=$1 target=$2
shift 2

arguments=()
for argument in "$@"; do
    case $target:$argument in
    *-macos*:-Wl,--version)
        echo "ld: unknown option: --version" >&2
        exit 1
        ;;
    *-macos*:-Wl,-v)
        echo "@(#)PROGRAM:ld  PROJECT:ld64-609" >&2
        exit 0
        ;;
    *:-Wl,--version)
        echo "LLD 20.1.0 (compatible with GNU linkers)"
        exit 0
        ;;
    *) arguments+=("$argument") ;;
    esac
done
exec "$zig" cc -target "$target" "${arguments[@]}"

#!/usr/bin/env bash
# usage: zig-ar.sh ZIG ARGUMENT...
# Runs zig as an archiver. meson asks for thin archives, which zig's ELF linker cannot read.
set -euo pipefail
zig=$1
shift
if [[ ${1:-} == csr*T ]]; then set -- "${1%T}" "${@:2}"; fi
exec "$zig" ar "$@"

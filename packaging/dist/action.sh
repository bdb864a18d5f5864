#!/usr/bin/env bash
# The work of action.yml: fetches a released command, verifies it, and checks the paths with it.
set -euo pipefail

fail() {
    echo "::error title=pixvet::$1"
    exit 2
}

case $RUNNER_OS-$RUNNER_ARCH in
Linux-X64) asset=pixvet-linux-x86_64 ;;
Linux-ARM64) asset=pixvet-linux-aarch64 ;;
macOS-X64) asset=pixvet-macos-x86_64 ;;
macOS-ARM64) asset=pixvet-macos-aarch64 ;;
Windows-X64) asset=pixvet-windows-x86_64.exe ;;
*) fail "there is no pixvet for $RUNNER_OS on $RUNNER_ARCH; install it with pip" ;;
esac

folder=$RUNNER_TEMP/pixvet
release=$GITHUB_SERVER_URL/$PIXVET_REPOSITORY/releases/download/$PIXVET_VERSION
mkdir -p "$folder"
for name in "$asset" SHA256SUMS; do
    curl --fail --silent --show-error --location --retry 3 -o "$folder/$name" "$release/$name" ||
        fail "cannot fetch $name of the release '$PIXVET_VERSION'; set 'version' to a release's tag"
done

sha256=(sha256sum)
command -v sha256sum >/dev/null || sha256=(shasum -a 256)
digest=$("${sha256[@]}" <"$folder/$asset")
grep -qxF "${digest%% *}  $asset" "$folder/SHA256SUMS" || fail "$asset does not match its checksum"

program=$folder/pixvet
if [[ $asset == *.exe ]]; then program+=.exe; fi
mv "$folder/$asset" "$program"
chmod +x "$program"
echo "$folder" >>"$GITHUB_PATH"

# Neither input is ever given to a shell to expand.
paths=()
while IFS= read -r line; do
    if [[ -n $line ]]; then paths+=("$line"); fi
done <<<"$PIXVET_PATHS"
read -r -d '' -a arguments <<<"$PIXVET_ARGUMENTS" || true
if ((${#paths[@]} > 0)); then
    exec "$program" check --engine fast --format github ${arguments[@]+"${arguments[@]}"} -- "${paths[@]}"
fi

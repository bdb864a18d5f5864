# shellcheck shell=bash disable=SC2034  # ./dev, which sources this file, uses the lists.
# The Debian and Ubuntu packages that each ./dev command needs, and how to get them.

build_packages=(gcc libc6-dev meson ninja-build pkg-config zlib1g-dev)
header_packages=("${build_packages[@]}" libcmocka-dev libpng-dev libwebp-dev libdeflate-dev
    libexpat1-dev liblcms2-dev python3-dev)
test_packages=("${header_packages[@]}" g++ git python3-pytest python3-pytest-xdist python3-pil
    python3-jsonschema python3-yaml webp pngcheck optipng pngcrush zopfli apngasm apngdis imagemagick
    parallel zsh man-db vpx-tools icc-profiles-free colord-data libimage-exiftool-perl
    python3-numpy curl patch ccache)
clang_packages=(clang llvm lld libclang-rt-dev)
web_packages=("${build_packages[@]}" clang lld llvm wasi-libc libclang-rt-dev-wasm32)
# Node often comes from elsewhere, and Debian's would then be a second one.
command -v npm >/dev/null || web_packages+=(nodejs npm)
dist_packages=("${web_packages[@]}" git python3-dev python3-mesonpy gcc-aarch64-linux-gnu
    libc6-dev-arm64-cross gcc-mingw-w64-x86-64-win32 libz-mingw-w64-dev)
# Without the preloader, one start in several thousand fails: the kernel puts wine's heap at an
# address that Windows programs need.
wine_packages=(wine wine64 wine64-preloader)
full_test_packages=("${clang_packages[@]}" "${dist_packages[@]}" fonts-dejavu-core pre-commit
    xz-utils chromium chromium-driver python3-selenium qemu-user gcc-powerpc-linux-gnu
    libc6-dev-powerpc-cross python3-venv python3-distributed afl++ "${wine_packages[@]}")
fuzz_packages=("${test_packages[@]}" "${clang_packages[@]}" afl++)
lint_packages=("${header_packages[@]}" "${web_packages[@]}" git clang-format clang-tidy flake8 mypy shellcheck)

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# need PACKAGE...: installs those that are missing.
need() {
    if ! has_apt; then
        echo "dev: not Debian or Ubuntu, so nothing is installed; you need the equivalents of: $*" >&2
        return
    fi

    local installed package missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    for package in "$@"; do
        grep -qxF -- "$package" <<<"$installed" || missing+=("$package")
    done
    if ((${#missing[@]} == 0)); then return; fi

    echo "dev: installing ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "dev: that needs root, and there is no sudo; install them and run this again" >&2
            return 2
        fi
        as_root=(sudo)
    fi
    # Standard input may be the image to check, so apt must not read it. On a new machine the
    # automatic upgrades often hold the lock, so it waits for that.
    quietly "${as_root[@]}" apt-get update </dev/null
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}" </dev/null
}

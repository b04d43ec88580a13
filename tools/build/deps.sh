#!/bin/sh
# deps.sh GROUP... installs the Debian or Ubuntu packages of these groups that are missing.
set -eu

packages_of() {
    case $1 in
    build) echo make gcc libc6-dev pkg-config libpng-dev libjpeg-dev libstb-dev libfreetype-dev \
        libutf8proc-dev zlib1g-dev libmicrohttpd-dev libwebp-dev libharfbuzz0b librsvg2-2 ;;
    test) echo g++ libcmocka-dev python3-pytest python3-pil python3-fonttools xfonts-base \
        xfonts-unifont fonts-dejavu-core librsvg2-bin ;;
    firmware) echo gcc-avr avr-libc gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm \
        libsimavr-dev libelf-dev sigrok-cli arduino-core-avr ;;
    browser) echo chromium && { command -v npm >/dev/null || echo nodejs npm; } ;;
    package) echo git cmake ninja-build dpkg-dev zsh clang ffmpeg ;;
    lint) echo git mandoc clang-format clang-tidy cppcheck shellcheck flake8 mypy ;;
    fuzz) echo clang libclang-rt-dev ;;
    parallel) echo python3-pytest-xdist ;;
    conformance) echo imagemagick python3-png python3-numpy python3-scipy ;;
    bench) echo hyperfine time imagemagick netpbm libvips-tools ffmpeg python3-numpy python3-pil xfonts-unifont \
        xfonts-base fonts-dejavu-core gcc-avr avr-libc libsimavr-dev libelf-dev python3-lz4 \
        tango-icon-theme adwaita-icon-theme ;;
    *) echo "deps.sh: there is no group $1" >&2 && exit 2 ;;
    esac
}

wanted=
for group; do
    wanted="$wanted $(packages_of "$group")"
done

if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu. Install your system's equivalents of:$wanted"
    exit 0
fi

missing=
for package in $wanted; do
    case "$missing " in *" $package "*) continue ;; esac
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
if [ -z "$missing" ]; then
    echo "All packages are installed already."
    exit 0
fi

echo "Installing:$missing"
as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
$as_root apt-get update -qq
# shellcheck disable=SC2086 # one word for each package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    -o Dpkg::Use-Pty=0 $missing >/dev/null

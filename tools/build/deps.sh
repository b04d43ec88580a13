#!/bin/sh
# deps.sh GROUP... installs what these groups need and is missing: on Debian or Ubuntu any group, with
# MSYS2 or Homebrew what building needs.
set -eu

packages_of() {
    case $1 in
    build) echo make gcc libc6-dev pkg-config libpng-dev libjpeg-dev libstb-dev libfreetype-dev \
        libutf8proc-dev libyaml-dev zlib1g-dev libminizip-dev libmicrohttpd-dev libwebp-dev libjsmn-dev libfribidi0 libharfbuzz0b librsvg2-2 ;;
    test) echo g++ libcmocka-dev python3-pytest python3-pytest-xdist python3-pil python3-fonttools xfonts-base \
        xfonts-unifont fonts-dejavu-core fonts-noto-core librsvg2-bin gettext ;;
    firmware) echo gcc-avr avr-libc gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm \
        libsimavr-dev libelf-dev sigrok-cli arduino-core-avr arduino-builder fonts-noto-core gcc-xtensa-lx106 sdcc sdcc-ucsim &&
        { command -v npm >/dev/null || echo nodejs npm; } ;;
    browser) echo chromium && { command -v npm >/dev/null || echo nodejs npm; } ;;
    package) echo git cmake ninja-build dpkg-dev zsh clang ffmpeg ;;
    lint) echo git mandoc clang-format clang-tidy cppcheck shellcheck flake8 mypy gcc-mingw-w64-x86-64-win32 \
        libz-mingw-w64-dev emscripten libharfbuzz-dev libfribidi-dev ;;
    windows) echo gcc-mingw-w64-x86-64-win32 libz-mingw-w64-dev wine wine64 cmake dpkg-dev autoconf automake libtool ;;
    web) echo emscripten cmake dpkg-dev && { command -v npm >/dev/null || echo nodejs npm; } ;;
    fuzz) echo clang libclang-rt-dev ;;
    reference) echo doxygen ;;
    coverage) echo gcovr ;;
    conformance) echo sigrok-cli imagemagick python3-png python3-numpy python3-scipy ;;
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

if [ -n "${MINGW_PACKAGE_PREFIX:-}" ]; then
    set --
    for package in cc pkgconf libpng libjpeg-turbo stb freetype libutf8proc libyaml zlib minizip libmicrohttpd libwebp fribidi harfbuzz librsvg; do
        set -- "$@" "$MINGW_PACKAGE_PREFIX-$package"
    done
    pacman -S --needed --noconfirm make "$@"
    pacman -S --needed --noconfirm "$MINGW_PACKAGE_PREFIX-jsmn" ||
        echo "MSYS2 has no jsmn here. To read JSON, get jsmn.h and give make JSMN=FILE."
    exit 0
fi

if ! command -v apt-get >/dev/null && command -v brew >/dev/null; then
    brew install pkgconf libpng jpeg-turbo freetype utf8proc libyaml jsmn minizip libmicrohttpd webp fribidi harfbuzz librsvg
    echo "Homebrew has no stb_image.h. For TGA and true-colour BMP, get that file and give make STB_INCLUDE=DIR."
    exit 0
fi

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

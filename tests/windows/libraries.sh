#!/bin/sh
# libraries.sh PREFIX builds for Windows the libraries that Debian has only as source.
set -eu
mkdir -p "$1"
prefix=$(realpath "$1")
host=x86_64-w64-mingw32
work=$prefix/source
mkdir -p "$work/parts" "$work/lists/partial" "$work/cache"
cd "$work"

# A private list with this machine's own archive as its source, so that nothing in /etc changes. It leaves
# out the security updates, so what is built here is for tests and never for release.
# shellcheck disable=SC2016 # apt expands these
apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Label: Debian' 'Component: main' |
    sort -u | sed 's/.*/deb-src & main/' >sources.list
fetch() {
    apt-get -qq -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts="$work/parts" \
        -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache" -o APT::Sandbox::User="$(id -un)" "$@"
}
fetch update
for package in freetype libjpeg-turbo utf8proc libpng1.6 libwebp libmicrohttpd; do
    fetch source "$package" >/dev/null || { echo "The source of $package is not served." >&2 && exit 1; }
done

with_cmake() {
    source=$1 && shift
    cmake -S "$source" -B "$source/windows" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 \
        -DCMAKE_C_COMPILER=$host-gcc -DCMAKE_RC_COMPILER=$host-windres -DCMAKE_FIND_ROOT_PATH="/usr/$host" \
        -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY \
        -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF "$@"
    cmake --build "$source/windows" -j "$(nproc)" --target install
}

with_configure() {
    (cd "$1" && shift && { [ -x configure ] || autoreconf -fi; } &&
        ./configure --host=$host --prefix="$prefix" --disable-shared "$@" && make -j "$(nproc)" install)
}

export PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig"
{
    with_cmake freetype-*/ -DFT_DISABLE_BROTLI=ON -DFT_DISABLE_BZIP2=ON -DFT_DISABLE_HARFBUZZ=ON -DFT_DISABLE_PNG=ON
    with_cmake libjpeg-turbo-*/ -DENABLE_SHARED=OFF -DWITH_SIMD=OFF -DWITH_TURBOJPEG=OFF
    with_cmake utf8proc-*/
    with_cmake libpng1.6-*/ -DPNG_SHARED=OFF -DPNG_TESTS=OFF -DPNG_EXECUTABLES=OFF
    with_cmake libwebp-*/ -DWEBP_BUILD_ANIM_UTILS=OFF -DWEBP_BUILD_CWEBP=OFF -DWEBP_BUILD_DWEBP=OFF \
        -DWEBP_BUILD_GIF2WEBP=OFF -DWEBP_BUILD_IMG2WEBP=OFF -DWEBP_BUILD_VWEBP=OFF -DWEBP_BUILD_WEBPINFO=OFF \
        -DWEBP_BUILD_WEBPMUX=OFF -DWEBP_BUILD_EXTRAS=OFF
    with_configure libmicrohttpd-*/ --disable-https --disable-doc --disable-examples --disable-curl
} >"$prefix/build.log" 2>&1 || { tail -n 30 "$prefix/build.log" && exit 1; }

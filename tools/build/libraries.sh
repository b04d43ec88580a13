#!/bin/sh
# libraries.sh windows|web SOURCES PREFIX builds the libraries that Debian has only as source for that
# target. SOURCES is what sources.sh has filled.
set -eu
target=$1
sources=$(realpath "$2")
mkdir -p "$3/work" "$3/lib/pkgconfig"
prefix=$(realpath "$3")
host=x86_64-w64-mingw32
cd "$prefix/work"

if [ "$target" = web ]; then
    cmake='emcmake cmake'
    system="-DCMAKE_FIND_ROOT_PATH=$prefix -DCMAKE_SIZEOF_VOID_P=4 -DSIZE_T=4"
    cc=emcc ar=emar
    export CFLAGS='-O2 -sSUPPORT_LONGJMP=1'
else
    cmake=cmake
    system="-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_C_COMPILER=$host-gcc
        -DCMAKE_RC_COMPILER=$host-windres -DCMAKE_FIND_ROOT_PATH=/usr/$host
        -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"
    cc=$host-gcc ar=$host-ar
fi

with_cmake() {
    name=$1 && shift
    # shellcheck disable=SC2086 # lists of words
    $cmake -S "$sources/$name" -B "$name" $system -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR="$prefix/lib" \
        -DCMAKE_C_FLAGS_RELEASE=-O2 -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF "$@"
    cmake --build "$name" -j "$(nproc)" --target install
}

# by_hand NAME LIBRARY SOURCE... is for those whose own build cannot make just a static library.
by_hand() {
    name=$1 library=$2 && shift 2
    mkdir "$name"
    # shellcheck disable=SC2086 # lists of words
    (cd "$name" && printf '%s\n' "$@" | xargs -P "$(nproc)" -n 1 $cc -O2 ${flags:-} -I"$prefix/include" -c &&
        $ar qcs "$prefix/lib/lib$library.a" ./*.o)
    printf 'Name: %s\nDescription:\nVersion: 99\nLibs: -L%s -l%s\nCflags: -I%s\n' \
        "$name" "$prefix/lib" "$library" "$prefix/include" >"$prefix/lib/pkgconfig/$name.pc"
}

for_the_web() {
    cp "$sources"/zlib/zlib.h "$sources"/zlib/zconf.h "$prefix/include"
    cp -r "$sources"/brotli/c/include/brotli "$prefix/include"
    flags=-DHAVE_UNISTD_H by_hand zlib z "$sources"/zlib/*.c
    by_hand libbrotlidec brotlidec "$sources"/brotli/c/common/*.c "$sources"/brotli/c/dec/*.c
    # shellcheck disable=SC2046 # a list of files
    flags="-I$sources/fribidi/lib -DDONT_HAVE_FRIBIDI_CONFIG_H -DHAVE_STRINGIZE -DSTDC_HEADERS -DHAVE_STRING_H -DHAVE_STDLIB_H -DFRIBIDI_LIB_STATIC" \
        by_hand fribidi fribidi $(find "$sources/fribidi/lib" -name 'fribidi-*.c' ! -name '*char-sets*' ! -name '*deprecated*')
    flags='-Os -fno-exceptions -fno-rtti -DHB_NO_MT -DHB_NO_BUFFER_SERIALIZE -DHB_NO_MMAP' \
        by_hand harfbuzz harfbuzz "$sources"/harfbuzz/src/harfbuzz.cc
}

build_all() {
    mkdir -p "$prefix/include/minizip"
    if [ "$target" = web ]; then
        for_the_web
    else
        cp -rp "$sources/libmicrohttpd" .
        (cd libmicrohttpd && { [ -x configure ] || autoreconf -fi; } &&
            ./configure --host=$host --prefix="$prefix" --disable-shared \
            --disable-https --disable-doc --disable-examples --disable-curl && make -j "$(nproc)" install)
    fi
    minizip=$sources/zlib/contrib/minizip
    cp "$minizip/unzip.h" "$minizip/ioapi.h" "$prefix/include/minizip"
    flags='-DNOUNCRYPT -DUSE_FILE32API' by_hand minizip minizip "$minizip/unzip.c" "$minizip/ioapi.c"
    with_cmake freetype -DFT_DISABLE_BROTLI="$([ "$target" = web ] && echo OFF || echo ON)" \
        -DFT_DISABLE_BZIP2=ON -DFT_DISABLE_HARFBUZZ=ON -DFT_DISABLE_PNG=ON
    with_cmake libjpeg-turbo -DENABLE_SHARED=OFF -DWITH_SIMD=OFF -DWITH_TURBOJPEG=OFF
    with_cmake utf8proc
    with_cmake libpng1.6 -DPNG_SHARED=OFF -DPNG_TESTS=OFF -DPNG_EXECUTABLES=OFF -DPNG_HARDWARE_OPTIMIZATIONS=OFF
    with_cmake libwebp -DWEBP_BUILD_ANIM_UTILS=OFF -DWEBP_BUILD_CWEBP=OFF -DWEBP_BUILD_DWEBP=OFF \
        -DWEBP_BUILD_GIF2WEBP=OFF -DWEBP_BUILD_IMG2WEBP=OFF -DWEBP_BUILD_VWEBP=OFF -DWEBP_BUILD_WEBPINFO=OFF \
        -DWEBP_BUILD_WEBPMUX=OFF -DWEBP_BUILD_EXTRAS=OFF -DWEBP_BUILD_LIBWEBPMUX=OFF -DWEBP_USE_THREAD=OFF \
        -DWEBP_ENABLE_SIMD=OFF
}

export PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig"
trap '[ $? = 0 ] || tail -n 30 "$prefix/build.log" >&3' EXIT
exec 3>&2 >"$prefix/build.log" 2>&1
build_all

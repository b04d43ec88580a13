#!/bin/sh
# libraries.sh windows|web SOURCES PREFIX builds the libraries that Debian has only as source for that
# target. SOURCES is what sources.sh has filled.
set -eu
target=$1
here=$PWD
sources=$(realpath "$2")
mkdir -p "$3/work" "$3/lib/pkgconfig"
prefix=$(realpath "$3")
host=x86_64-w64-mingw32
cd "$prefix/work"

if [ "$target" = web ]; then
    cmake='emcmake cmake'
    system="-DCMAKE_FIND_ROOT_PATH=$prefix -DCMAKE_SIZEOF_VOID_P=4 -DSIZE_T=4"
    cc=$here/tools/web/cc.sh ar=emar
    system="$system -DCMAKE_C_COMPILER_LAUNCHER=$cc"
else
    cmake=cmake
    system="-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_C_COMPILER=$host-gcc
        -DCMAKE_RC_COMPILER=$host-windres -DCMAKE_FIND_ROOT_PATH=/usr/$host
        -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"
    cc=$host-gcc ar=$host-ar
fi

# with_cmake NAME TARGET OPTION...
with_cmake() {
    name=$1 goal=$2 && shift 2
    # shellcheck disable=SC2086 # lists of words
    $cmake -S "$sources/$name" -B "$name" $system -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR="$prefix/lib" \
        -DCMAKE_C_FLAGS_RELEASE=-O2 -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF "$@"
    cmake --build "$name" -j "$(nproc)" --target "$goal"
}

# by_hand NAME LIBRARY SOURCE... is for those that need no configuring, which takes longer than compiling.
by_hand() {
    name=$1 library=$2 && shift 2
    mkdir "$name"
    # shellcheck disable=SC2086 # lists of words
    (cd "$name" && printf '%s\n' "$@" | xargs -P "$(nproc)" -n 1 $cc -O2 ${flags:-} -I"$prefix/include" -c &&
        $ar qcs "$prefix/lib/lib$library.a" ./*.o)
    describe "$name" "$library"
}

describe() {
    printf 'Name: %s\nDescription:\nVersion: 99\nLibs: -L%s -l%s\nCflags: -I%s\n' \
        "$1" "$prefix/lib" "$2" "$prefix/include" >"$prefix/lib/pkgconfig/$1.pc"
}

for_the_web() {
    cp "$sources"/zlib/zlib.h "$sources"/zlib/zconf.h "$prefix/include"
    cp -r "$sources"/brotli/c/include/brotli "$prefix/include"
    flags=-DHAVE_UNISTD_H by_hand zlib z "$sources"/zlib/*.c
    by_hand libbrotlidec brotlidec "$sources"/brotli/c/common/*.c "$sources"/brotli/c/dec/*.c
    # shellcheck disable=SC2046 # a list of files
    flags="-I$sources/fribidi/lib -DDONT_HAVE_FRIBIDI_CONFIG_H -DHAVE_STRINGIZE -DSTDC_HEADERS -DHAVE_STRING_H -DHAVE_STDLIB_H -DFRIBIDI_LIB_STATIC" \
        by_hand fribidi fribidi $(find "$sources/fribidi/lib" -name 'fribidi-*.c' ! -name '*char-sets*' ! -name '*deprecated*')
    # It is one long file, so the others are built beside it.
    flags='-Os -fno-exceptions -fno-rtti -DHB_NO_MT -DHB_NO_BUFFER_SERIALIZE -DHB_NO_MMAP' \
        by_hand harfbuzz harfbuzz "$sources"/harfbuzz/src/harfbuzz.cc &
    beside=$!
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
    with_cmake freetype install -DFT_DISABLE_BROTLI="$([ "$target" = web ] && echo OFF || echo ON)" \
        -DFT_DISABLE_BZIP2=ON -DFT_DISABLE_HARFBUZZ=ON -DFT_DISABLE_PNG=ON
    with_cmake libjpeg-turbo jpeg-static -DENABLE_SHARED=OFF -DWITH_SIMD=OFF -DWITH_TURBOJPEG=OFF
    cp libjpeg-turbo/libjpeg.a "$prefix/lib"
    cp libjpeg-turbo/jconfig.h "$sources"/libjpeg-turbo/jpeglib.h "$sources"/libjpeg-turbo/jmorecfg.h "$sources"/libjpeg-turbo/jerror.h "$prefix/include"
    describe libjpeg jpeg
    cp "$sources"/utf8proc/utf8proc.h "$sources"/libpng1.6/png.h "$sources"/libpng1.6/pngconf.h "$prefix/include"
    cp "$sources"/libpng1.6/scripts/pnglibconf.h.prebuilt "$prefix/include/pnglibconf.h"
    cp -r "$sources"/libwebp/src/webp "$prefix/include"
    cp "$sources"/libyaml/include/yaml.h "$prefix/include"
    flags='-DYAML_DECLARE_STATIC -DYAML_VERSION_MAJOR=0 -DYAML_VERSION_MINOR=2 -DYAML_VERSION_PATCH=0 -DYAML_VERSION_STRING="0.2"' \
        by_hand yaml-0.1 yaml "$sources"/libyaml/src/api.c "$sources"/libyaml/src/loader.c "$sources"/libyaml/src/parser.c \
        "$sources"/libyaml/src/reader.c "$sources"/libyaml/src/scanner.c
    flags=-DUTF8PROC_STATIC by_hand libutf8proc utf8proc "$sources"/utf8proc/utf8proc.c
    # shellcheck disable=SC2046 # lists of files
    flags='' by_hand libpng png $(find "$sources/libpng1.6" -maxdepth 1 -name 'png*.c' ! -name pngtest.c)
    # shellcheck disable=SC2046
    flags="-I$sources/libwebp" by_hand libwebp webp $(cd "$sources/libwebp/src" && find "$PWD/dec" "$PWD/dsp" "$PWD/utils" -name '*.c' ! -name '*enc*' ! -name 'cost*')
    [ -z "${beside:-}" ] || wait "$beside"
}

export PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig"
trap '[ $? = 0 ] || tail -n 30 "$prefix/build.log" >&3' EXIT
exec 3>&2 >"$prefix/build.log" 2>&1
build_all

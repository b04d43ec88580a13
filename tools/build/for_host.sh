#!/bin/sh
# for_host.sh FOLDER [MAKE [OPTION...]] builds lcdpack for this machine in FOLDER, and prints its path.
# A firmware build's compiler and flags are kept out.
set -eu
mkdir -p "$1"
build=$(cd "$1" && pwd)
case $build in *[[:space:]]*) echo "Make cannot build in $build, which has a space in it" >&2 && exit 1 ;; esac
shift
[ $# -gt 0 ] || set -- make "-j$(getconf _NPROCESSORS_ONLN)"
unset CC CFLAGS CPPFLAGS LDFLAGS AR OBJCOPY MAKEFLAGS MFLAGS PKG_CONFIG PKG_CONFIG_LIBDIR PKG_CONFIG_SYSROOT_DIR
program=$build/bin/lcdpack
case $(uname -s) in MINGW* | MSYS*) program=$program.exe ;; esac
[ -e "$program" ] || echo "Building lcdpack for this machine" >&2
"$@" -s --no-print-directory -C "$(dirname "$0")/../.." "BUILD=$build" CFLAGS=-O2 "$program" >/dev/null
echo "$program"

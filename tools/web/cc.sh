#!/bin/sh
# Compiles as emcc does. emcc takes longer to start than most files take to compile, so it is asked once, by
# `cc.sh --command FOLDER`, which prints a value for WASM_COMPILE.
set -eu
case $1 in
--command) : >"$2/empty.c" && emcc -v -c "$2/empty.c" -o "$2/empty.o" 2>&1 | sed -n '/ -target /{s/"//g;s/ -v .*//;p;q;}' && exit ;;
*/emcc | */em++) shift ;; # as CMake's launcher
esac
# shellcheck disable=SC2086 # a list of words
case " $* " in
*" -c "*) exec ${WASM_COMPILE:-emcc} "$@" ;;
*) exec emcc "$@" ;;
esac

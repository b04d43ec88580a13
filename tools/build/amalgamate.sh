#!/bin/sh
# amalgamate.sh FIRST_LINE FILE... joins files into one, without their includes of one another.
set -eu
echo '/* The lcdpack runtime: freestanding C99, with no heap. Made by "lcdpack runtime"; MIT licence.'
echo ' * Build with -ffunction-sections -fdata-sections and link with --gc-sections. */'
echo "$1"
shift
for file; do
    printf '\n/* ---- %s ---- */\n' "$file"
    grep -v -e '^#include <lcdpack/' -e '^#include "' "$file"
done

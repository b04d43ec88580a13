#!/bin/sh
# embed.sh TABLE FILE... prints the files as a C table of embedded_file.
set -eu
table=$1
shift
echo '#include "host/files.h"'
number=0
for file; do
    echo "static const unsigned char file${number}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    number=$((number + 1))
done
echo "const embedded_file ${table}[] = {"
number=0
for file; do
    echo "{\"${file##*/}\", file$number, sizeof file$number - 1},"
    number=$((number + 1))
done
echo '{0}};'

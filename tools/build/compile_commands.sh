#!/bin/sh
# compile_commands.sh COMMAND SOURCE... prints a compilation database.
set -eu
in_json() {
    printf '%s' "$1" | sed 's/[\\"]/\\&/g' | tr '\t' ' '
}
command=$(in_json "$1") && shift
folder=$(in_json "$PWD")
separator='['
for source; do
    printf '%s{"directory": "%s", "file": "%s", "command": "%s -c %s"}\n' "$separator" "$folder" "$source" "$command" "$source"
    separator=,
done
echo ']'

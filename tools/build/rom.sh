#!/bin/sh
# rom.sh FONT MAP prints the ST7032's ROM as C: the map's characters in the font's shapes.
set -eu
awk '
    FNR == 1 { file++ }
    file == 1 && $1 == "glyph" { code_point = $3 }
    file == 1 && /^[.#]+$/ {
        row = 0
        for (x = 1; x <= 5; x++)
            row = row * 2 + (substr($0, x, 1) == "#")
        rows[code_point] = rows[code_point] row ", "
    }
    file == 2 && !started++ { print "#include \"characters/rom.h\"\nconst rom_character rom_characters[256] = {" }
    file == 2 && !/^#/ {
        if (!($2 in rows)) {
            print "the font has no glyph for " $2 > "/dev/stderr"
            exit 1
        }
        printf "[0x%s] = {0x%s, %s, {%s}},\n", $1, substr($2, 3), $3 == "low" ? "false" : "true", rows[$2]
    }
    END { print "};" }
' "$1" "$2"

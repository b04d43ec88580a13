#!/bin/sh
# manual.sh LCDPACK prints the man page, made from the program's own help.
set -eu
cat <<'END'
.\" Made by `make manual` from the program's help.
.TH LCDPACK 1 "" lcdpack
.SH NAME
lcdpack \- pack pictures, fonts and glyphs for Sitronix LCD controllers
.SH SYNOPSIS
.B lcdpack
.I subcommand
.RI [ input ...]
.RI [ option ...]
.SH DESCRIPTION
lcdpack makes C arrays, command streams and previews for the ST7576, ST7598,
ST7624, ST7628 and ST7032, checks streams against their datasheets, and uploads them.
The ending of each output's name chooses its kind.
An option that has no meaning for the panel, format or output is refused.
.SH SUBCOMMANDS
END
for subcommand in $("$1" --help | awk '/^  [a-z]/ && $1 != "lcdpack" { print $1 }'); do
    "$1" "$subcommand" --help | awk '
        function escaped(text) { gsub(/-/, "\\-", text); gsub(/\047/, "\\(aq", text); return "\\&" text }
        NR == 1 { sub(/^Usage: lcdpack /, ""); print ".SS " $0 }
        NR == 3 { print toupper(substr($0, 1, 1)) substr($0, 2) "." }
        /^Examples:/ { print ".PP\n.nf" }
        NR > 3 && /^[A-Z].*:$/ && !/^Examples:/ { print ".PP\n.I " $0 }
        /^                               [^ ]/ { print escaped(substr($0, 32)) }
        /^  lcdpack / { print escaped(substr($0, 3)) }
        /^  ... --/ {
            form = substr($0, 3, 28)
            gsub(/^ +| +$/, "", form)
            print ".TP\n.B " escaped(form) "\n" escaped(substr($0, 32))
        }
        END { print ".fi" }'
done
cat <<'END'
.SH ENVIRONMENT
.TP
.B NO_COLOR
Makes previews plain text.
.TP
.B BROWSER
The program in which the editor opens.
.SH EXIT STATUS
0 done, 1 bad input or failure, 2 wrong usage.
.SH SEE ALSO
The manual: the docs folder of the source, or /usr/share/doc/lcdpack.
END

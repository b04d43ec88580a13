#compdef lcdpack
# The words come from lcdpack's own help, so they are never out of date.
local program=$words[1] previous=$words[CURRENT-1]
if (( CURRENT == 2 )); then
    compadd -- $($program --help | awk '/^  [a-z]/ && $1 != "lcdpack" { print $1 }')
elif [[ $previous == (-p|--panel|panels) ]]; then
    compadd -- $($program panels | cut -d' ' -f1) || _files
elif [[ $words[CURRENT] == -* ]]; then
    compadd -- $($program $words[2] --help 2>/dev/null | sed -n 's/^  ... \(--[a-z-]*\).*/\1/p')
else
    _files
fi

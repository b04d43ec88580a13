# shellcheck shell=bash
# The words come from lcdpack's own help, so they are never out of date.
_lcdpack() {
    local program=$1 word=$2 previous=$3 words
    if ((COMP_CWORD == 1)); then
        words=$("$program" --help | awk '/^  [a-z]/ && $1 != "lcdpack" { print $1 }')
    elif [[ $previous == -p || $previous == --panel || $previous == panels ]]; then
        words=$("$program" panels | cut -d' ' -f1)
    elif [[ $word == -* ]]; then
        words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  ... \(--[a-z-]*\).*/\1/p')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _lcdpack lcdpack

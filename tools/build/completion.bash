# shellcheck shell=bash
# The words come from lcdpack's own tables, so they are never out of date.
_lcdpack() {
    mapfile -t COMPREPLY < <(compgen -W "$("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD}")" -- "$2")
}
complete -o default -F _lcdpack lcdpack

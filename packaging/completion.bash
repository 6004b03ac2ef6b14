# Bash completion for wavicon. It asks the program, so it fits whichever version is installed.
# shellcheck shell=bash
_wavicon() {
    local current=${COMP_WORDS[COMP_CWORD]} choices=
    if ((COMP_CWORD == 1)); then
        choices=$("$1" --help | sed -nE 's/^  ([a-z]+)  .*/\1/p')
    elif [[ $current == -* ]]; then
        choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -nE 's/^  (--[a-z-]+).*/\1/p')
    elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == --icon ||
        ($COMP_CWORD == 2 && ${COMP_WORDS[1]} =~ ^(glyph|trace|view)$) ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(
            compgen -f -W "$("$1" icons | cut -d ' ' -f 2-)" -- "$current"
        )
        return
    else
        choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | tr '|' ',' |
            sed -nE "s/^  --([a-z-]+) ([a-z]+,[a-z,]+).*/--\1 \2/p" |
            awk -v option="${COMP_WORDS[COMP_CWORD - 1]}" '$1 == option { print $2 }' | tr ',' ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}
complete -o default -F _wavicon wavicon

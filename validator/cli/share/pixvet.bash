# Bash completion for pixvet. Commands, options and choices are read from its --help.
# shellcheck shell=bash

_pixvet_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$2")
}

_pixvet_rules() {
    "$1" rules --format json 2>/dev/null | sed -n 's/.*"id": "\([^"]*\)".*/\1/p'
}

_pixvet() {
    local program=${1/#\~/$HOME} word=$2 previous=$3 command=check commands options value
    COMPREPLY=()
    commands=$("$program" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
        command=${COMP_WORDS[1]}
    fi
    # Bash splits --format=json into three words.
    if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
    if [[ $word == = ]]; then word=; fi

    # One line for each option: its letter, its name and what its value is called.
    options=$("$program" help "$command" 2>/dev/null |
        sed -nE 's/^  (-.|  ),? +(--[a-z-]+)( ([^ ]+))?.*/\1:\2:\4/p')
    value=$(awk -F: -v flag="$previous" '$1 == flag || $2 == flag { print $3 }' <<<"$options")

    if [[ $value == *'|'* ]]; then
        _pixvet_offer "${value//|/ }" "$word"
    elif [[ $value == RULE || ($command == explain && $word != -*) ]]; then
        _pixvet_offer "$(_pixvet_rules "$program")" "$word"
    elif [[ -n $value ]]; then
        return
    elif [[ $word == -* ]]; then
        _pixvet_offer "$(cut -d: -f2 <<<"$options")" "$word"
    elif ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        _pixvet_offer "$commands" "$word"
    fi
}

# With nothing on offer, bash completes file names.
complete -o default -o bashdefault -F _pixvet pixvet

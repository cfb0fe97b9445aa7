# shellcheck shell=bash
# Verbs, flags and their values are read from `lcdctl help`, so they are always the program's own.

# _lcdctl_flags PROGRAM VERB: a line for each flag, with its value's name or choices if it has one.
_lcdctl_flags() {
	{ "$1" help && [[ $2 ]] && "$1" help "$2"; } 2>/dev/null |
		sed -nE 's/^  --\[no-\]([a-z_]+).*/--\1\n--no-\1/p; s/^  (--[a-z_]+( [^ ]+)?).*/\1/p'
}

_lcdctl() {
	local program=$1 word=$2 flag=$3 verbs verb='' value choices='' i
	COMPREPLY=()

	verbs=$("$program" help 2>/dev/null | sed -nE '/^Verbs:/,/^$/s/^  ([a-z]+).*/\1/p')
	# bash makes three words of --flag=value.
	[[ $flag == = ]] && flag=${COMP_WORDS[COMP_CWORD - 2]}
	for ((i = 1; i < COMP_CWORD; i++)); do
		[[ ${COMP_WORDS[i]} == -- ]] && return
		if [[ ! $verb && ! ${COMP_WORDS[i - 1]} =~ ^(--app|--display|--layer|=)$ ]]; then
			verb=$(grep -xF -- "${COMP_WORDS[i]}" <<<"$verbs")
		fi
	done
	value=$(_lcdctl_flags "$program" "$verb" | awk -v flag="$flag" '$1 == flag { print $2; exit }')

	if [[ $flag == --display ]]; then
		choices=$("$program" status --json 2>/dev/null | grep -oE '"name": ?"[a-z0-9_-]+"' |
			cut -d'"' -f4)
	elif [[ $value == *'|'* ]]; then
		choices=${value//|/ }
	elif [[ $value ]]; then
		[[ $value =~ FILE|PATH ]] && compopt -o default
	elif [[ $word == -* ]]; then
		choices=$(_lcdctl_flags "$program" "$verb" | cut -d' ' -f1)
	elif [[ ! $verb || $verb == help ]]; then
		choices=$verbs
	elif [[ $("$program" help "$verb" | sed -n 1p) == *FILE* ]]; then
		compopt -o default
	fi
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -F _lcdctl lcdctl

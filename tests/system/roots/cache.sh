# shellcheck shell=bash
# Debian systems and what is made from them, each built once and kept outside the checkout.
shopt -s inherit_errexit

cache=${XDG_CACHE_HOME:-$HOME/.cache}/lcdmux
mkdir -p "$cache/ccache"

# persistently LOG COMMAND...: runs it as root, up to three times, since downloads fail at times.
persistently() {
	local log=$1 pause
	shift
	for pause in 0 10 60; do
		sleep $pause
		as_root "$@" >"$log" 2>&1 && return
	done
	tail -n 30 "$log" >&2
	say "that failed; the whole log is $log"
	return 1
}

# cached NAME RECIPE SCRIPT ARGUMENT...: prints the folder that `SCRIPT FOLDER ARGUMENT...` filled.
# RECIPE is whatever the result depends on beside the script and its arguments.
cached() {
	local name=$1 recipe=$2 script=$3 folder
	shift 3
	folder=$cache/$name-$({ cat "$script" && echo "$recipe" "$@"; } | sha256sum | cut -c-16)
	if [[ ! -d $folder ]]; then
		say "building $folder; this happens once"
		as_root rm -rf --one-file-system "$cache/$name"-*
		# shellcheck disable=SC2016
		persistently "$cache/$name.log" \
			sh -c 'rm -rf --one-file-system "$1" && mkdir "$1" && "$0" "$@"' \
			"$script" "$folder.partial" "$@"
		mv "$folder.partial" "$folder"
	fi
	echo "$folder"
}

# listed LIST...: the packages in tools/packages/LIST.
listed() {
	(cd tools/packages && sort -u "$@")
}

# debian_root NAME SUITE ARCHITECTURES PACKAGES: prints the folder of a system that has the packages.
# A longer list is installed on top, so that it does not cost a whole bootstrap.
debian_root() {
	local root missing
	root=$(cached "$2-$1" '' tests/system/roots/bootstrap.sh "$2" "$3")
	as_root touch "$root/packages"
	mapfile -t missing < <(grep -vxFf "$root/packages" <<<"$4")
	if ((${#missing[@]})); then
		say "installing ${#missing[@]} packages in $root"
		persistently "$cache/$2-$1.log" tests/system/roots/add-packages.sh "$root" "${missing[@]}"
		printf '%s\n' "${missing[@]}" | as_root tee -a "$root/packages" >/dev/null
	fi
	echo "$root"
}

# Debian 13, able to build and test the project for amd64, arm64 and armhf.
builder_root() {
	debian_root builder trixie amd64,arm64,armhf "$(
		listed build test unpacked system-builder
		listed build test | sed -nE 's/^(.*-dev|pkgconf)$/\1:arm64\n\1:armhf/p'
	)"
}

# inside ROOT WORK COMMAND...: see inside.sh.
inside() {
	as_root tests/system/roots/inside.sh "$1" "$2" "$cache/ccache" "${@:3}"
}

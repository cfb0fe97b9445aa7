# shellcheck shell=bash
# What the ./dev commands share. They run from the project's root.
set -euo pipefail

say() {
	printf 'dev: %s\n' "$*" >&2
}

as_root() {
	if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# need LIST...: installs what is missing of the packages in tools/packages/LIST.
need() {
	local wanted missing=() package installed
	mapfile -t wanted < <(cd tools/packages && sort -u "$@")
	if ! command -v dpkg-query >/dev/null; then
		say "this is not Debian; you need your system's equals of: ${wanted[*]}"
		return
	fi
	installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
	for package in "${wanted[@]}"; do
		grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
	done
	((${#missing[@]})) || return 0

	say "installing ${missing[*]}"
	as_root apt-get update -qq >&2
	as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

unpacked=${XDG_CACHE_HOME:-$HOME/.cache}/lcdmux/unpacked

unpack() (
	say "unpacking $1 into $unpacked"
	mkdir -p "$unpacked"
	folder=$(mktemp -d)
	trap 'rm -r "$folder"' EXIT
	cd "$folder" || exit
	apt-get download -qq "$1" 2>/dev/null || { as_root apt-get update -qq && apt-get download -qq "$1"; }
	dpkg-deb --extract ./*.deb "$unpacked" && touch "$unpacked/$1.done"
)

# need_unpacked LIST: unpacks the packages in tools/packages/LIST, as many as can be had.
# Installing them would start a service and enable it at boot.
need_unpacked() {
	local package failed=0
	command -v dpkg-deb >/dev/null || return 0
	for package in $(<"tools/packages/$1"); do
		[[ -e $unpacked/$package.done ]] || unpack "$package" >&2 || failed=1
	done
	return "$failed"
}

# configure FOLDER OPTION...: sets a Meson build up, unless it is.
configure() {
	local output
	[[ -f $1/build.ninja ]] && return
	output=$(meson setup "$@" 2>&1) || {
		echo "$output" >&2
		return 1
	}
}

build_programs() {
	configure build --buildtype=release -Dtests=false --prefix=/usr --sysconfdir=/etc
	ninja -C build >&2
}

build_tests() {
	configure build-test --buildtype=debug -Doptimization=1 -Dwerror=true \
		-Db_sanitize=address,undefined -Db_lundef=false
	ninja -C build-test >&2
}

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

# need_unpacked: unpacks the packages in tools/packages/unpacked into ~/.cache/lcdmux/unpacked.
# Installing them would start a network service and enable it at boot.
need_unpacked() {
	local root=${XDG_CACHE_HOME:-$HOME/.cache}/lcdmux/unpacked package missing=() folder
	while read -r package; do
		[[ -e $root/$package.done ]] || missing+=("$package")
	done <tools/packages/unpacked
	((${#missing[@]})) && command -v dpkg-deb >/dev/null || return 0

	say "unpacking ${missing[*]} into $root"
	mkdir -p "$root"
	folder=$(mktemp -d)
	(
		cd "$folder"
		apt-get download -qq "${missing[@]}" 2>/dev/null || {
			as_root apt-get update -qq
			apt-get download -qq "${missing[@]}"
		}
	) >&2
	for package in "${missing[@]}"; do
		dpkg-deb --extract "$folder/$package"_*.deb "$root"
		touch "$root/$package.done"
	done
	rm -r "$folder"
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

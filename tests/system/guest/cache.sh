# shellcheck shell=bash
# The guest's parts, each built once for its recipe and kept outside the checkout.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/lcdmux
recipes=tests/system/guest

# cached NAME RECIPE SCRIPT ARGUMENT...: prints the folder that `SCRIPT FOLDER ARGUMENT...` filled.
# RECIPE is whatever the result depends on beside the script and its arguments.
cached() {
	local name=$1 recipe=$2 script=$3 folder
	shift 3
	folder=$cache/$name-$({ cat "$script" && echo "$recipe" "$@"; } | sha256sum | cut -c-16)
	mkdir -p "$cache"
	(
		flock 9
		[[ -d $folder ]] && exit
		say "building $folder; this happens once"
		as_root rm -rf --one-file-system "$folder.partial"
		mkdir "$folder.partial"
		if ! as_root "$script" "$folder.partial" "$@" >"$folder.log" 2>&1; then
			tail -n 30 "$folder.log" >&2
			say "that failed; the whole log is $folder.log"
			exit 1
		fi
		mv "$folder.partial" "$folder"
	) 9>"$folder.lock" && echo "$folder"
}

# guest_system SUITE: holds root/, which can also build the project, and simulators/.
guest_system() {
	local packages
	mapfile -t packages < <(LC_ALL=C sort -u tools/packages/{build,system-guest})
	cached "$1-system" '' $recipes/make-root.sh "$1" "${packages[@]}"
}

# guest_boot SUITE SYSTEM: holds vmlinuz, initrd and disk.
guest_boot() {
	cached "$1-boot" "$(cat $recipes/init)" $recipes/make-boot.sh "$2/root"
}

# guest_modules SUITE SYSTEM: holds the kernel modules that stand in for hardware.
guest_modules() {
	cached "$1-modules" "$(cat $recipes/testboard.c)" $recipes/make-modules.sh "$2"
}

# shellcheck shell=bash
# Installs the packages under a real kernel and systemd, and runs tests/system/test_*.py there.

# part_guest WORK [SUITE] [PYTEST-OPTION...]
part_guest() {
	local work=$1
	shift
	local suite=bookworm recipes=tests/system/guest share=$work/share root simulators modules boot
	if [[ ${1:--} != -* ]]; then
		suite=$1
		shift
	fi

	root=$(debian_root guest "$suite" amd64 "$(listed build package system-guest)")
	simulators=$(cached "$suite-simulators" '' $recipes/make-simulators.sh "$root")
	modules=$(cached "$suite-devices" "$(cat $recipes/testboard.c && ls "$root/lib/modules")" \
		$recipes/make-modules.sh "$root" "$simulators")
	boot=$(cached "$suite-disk" "$(cat $recipes/init "$root/packages")" $recipes/make-boot.sh "$root")

	mkdir "$share"
	inside "$root" "$work" /srv/dev package /mnt/share/packages >&2
	cp -r tests "$share"
	cp -r "$modules" "$share/modules"
	printf '%s\n' . "$@" >"$share/arguments"

	say "booting $suite; its console goes to $share/console.log"
	$recipes/boot.sh "$boot" "$share"
	cp "$share/result" "$work/guest.result" || { tail -n 30 "$share/console.log" >&2 && false; }
}

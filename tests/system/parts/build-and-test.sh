#!/usr/bin/env bash
# build-and-test.sh NAME SETUP-OPTION TEST-OPTION...: builds the project in the current folder into
# /tmp/build, with warnings as errors, and leaves the count of its tests in /mnt/NAME.result.
source tools/lib.sh
name=$1

say "building for $name"
configure /tmp/build -Ddebug=false -Doptimization=2 -Dwerror=true "$2"
ninja -C /tmp/build --quiet -k 0

status=0
meson test -C /tmp/build --no-rebuild --print-errorlogs --quiet --timeout-multiplier=2 "${@:3}" ||
	status=$?
cp /tmp/build/meson-logs/testlog.txt "/mnt/$name.log"
python3 tools/count_tests.py /tmp/build/meson-logs/testlog.json >"/mnt/$name.result"
exit "$status"

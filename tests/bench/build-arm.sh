#!/usr/bin/env bash
# In the Debian 13 that cross-compiles: the optimised daemon and the fake Pi, into /mnt.
cd /srv || exit
source tools/lib.sh

for name in armhf arm64; do
	say "building for $name"
	tests/system/roots/cross-file.sh $name >/tmp/cross.ini
	configure /mnt/$name --buildtype=release --cross-file=/tmp/cross.ini
	ninja -C /mnt/$name --quiet bin/lcdmuxd tests/bench/fake_pi.so
done

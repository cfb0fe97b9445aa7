#!/usr/bin/env bash
# In Debian 13: builds the project for arm64 and armhf, and runs the unit tests under qemu-user.
set -euo pipefail
cd /srv

for name in armhf arm64; do
	tests/system/roots/cross-file.sh $name >/tmp/cross.ini
	tests/system/parts/build-and-test.sh $name --cross-file=/tmp/cross.ini --no-suite=e2e
	rm -r /tmp/build
done

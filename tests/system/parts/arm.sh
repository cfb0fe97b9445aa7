#!/usr/bin/env bash
# In Debian 13: builds the project for arm64 and armhf, and runs the unit tests under qemu-user.
set -euo pipefail
cd /srv

# cross NAME TRIPLET CPU
cross() {
	cat >/tmp/cross.ini <<-END
		[binaries]
		c = ['ccache', '$2-gcc']
		ar = '$2-ar'
		strip = '$2-strip'
		pkg-config = '$2-pkg-config'
		exe_wrapper = 'qemu-$3'

		[host_machine]
		system = 'linux'
		cpu_family = '$3'
		cpu = '$3'
		endian = 'little'
	END
	tests/system/parts/build-and-test.sh "$1" --cross-file=/tmp/cross.ini --no-suite=e2e
	rm -r /tmp/build
}

cross armhf arm-linux-gnueabihf arm
cross arm64 aarch64-linux-gnu aarch64

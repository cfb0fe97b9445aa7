#!/usr/bin/env bash
# cross-file.sh armhf|arm64: prints Meson's cross file for building in the builder's Debian.
set -euo pipefail

case $1 in
armhf) triplet=arm-linux-gnueabihf cpu=arm ;;
arm64) triplet=aarch64-linux-gnu cpu=aarch64 ;;
esac

cat <<END
[binaries]
c = ['ccache', '$triplet-gcc']
ar = '$triplet-ar'
strip = '$triplet-strip'
pkg-config = '$triplet-pkg-config'
exe_wrapper = 'qemu-$cpu'

[host_machine]
system = 'linux'
cpu_family = '$cpu'
cpu = '$cpu'
endian = 'little'
END

#!/usr/bin/env bash
# make-simulators.sh OUT ROOT: the source of the simulators that Debian's kernel is built without.
set -euo pipefail
out=$1 root=$2

# shellcheck disable=SC2016
chroot "$root" sh -c 'cd /usr/src && apt-get update --error-on=any &&
	apt-get download $(apt-cache depends linux-source | grep -o "linux-source-[0-9.]*")'
mv "$root"/usr/src/linux-source-*.deb "$out/source.deb"

dpkg-deb --fsys-tarfile "$out/source.deb" |
	tar -xO --wildcards './usr/src/linux-source-*.tar.xz' |
	tar -xJ -C "$out" --strip-components=1 --wildcards \
		'*/drivers/gpio/*' '*/drivers/gpu/drm/vkms/*' '*/kernel/irq/irq_sim.c'
rm "$out/source.deb"

#!/usr/bin/env bash
# add-packages.sh ROOT PACKAGE...: installs packages in a bootstrapped system.
set -euo pipefail

if [[ $1 != --unshared ]]; then
	exec unshare --mount "$0" --unshared "$@"
fi
root=$2
shift 2

mount --rbind /dev "$root/dev"
mount -t proc proc "$root/proc"
cp -L --remove-destination /etc/resolv.conf /etc/hosts "$root/etc"

cat >"$root/etc/dpkg/dpkg.cfg.d/unused" <<'END'
path-exclude=/usr/share/doc/*
path-include=/usr/share/doc/*lcdmux*
path-exclude=/usr/share/locale/*
path-exclude=*/kernel/sound/*
path-exclude=*/kernel/drivers/net/*
END

# No service may start here. The guest boots from an initrd of our own, so none is made either.
printf '#!/bin/sh\nexit 101\n' | install -m 755 /dev/stdin "$root/usr/sbin/policy-rc.d"
export DEBIAN_FRONTEND=noninteractive INITRD=No LC_ALL=C PATH=/usr/sbin:/usr/bin TMPDIR=/tmp

chroot "$root" dpkg --configure --pending || chroot "$root" apt-get install -y --fix-broken
chroot "$root" apt-get update --error-on=any
chroot "$root" apt-get install -y "${@/#libzbar-dev/libzbar0t64}"

# This one depends on ImageMagick's headers, which are large, unused, and for one architecture only.
for package; do
	[[ $package == libzbar-dev* ]] || continue
	chroot "$root" sh -c "cd /tmp && apt-get download $package && dpkg-deb -x libzbar-dev*.deb /"
	rm "$root"/tmp/libzbar-dev*.deb
done

chroot "$root" apt-get clean
rm "$root/usr/sbin/policy-rc.d"

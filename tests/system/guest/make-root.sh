#!/usr/bin/env bash
# make-root.sh OUT SUITE PACKAGE...: a Debian system in OUT/root, and its kernel's source package.
set -euo pipefail
out=$1 suite=$2
shift 2

# shellcheck source=/dev/null
host_suite=$(source /etc/os-release && echo "$VERSION_CODENAME")
# shellcheck disable=SC2016
mirror=$(apt-get indextargets --format '$(REPO_URI)' "Release: $host_suite" 'Origin: Debian' | sed -n 1p)
if [[ -z $mirror ]]; then
	echo "apt knows no Debian mirror; run apt-get update on a Debian system" >&2
	exit 1
fi

# shellcheck disable=SC2016
fetch_source='cd /usr/src && apt-get download $(apt-cache depends linux-source | grep -o "linux-source-[0-9.]*")'

# The guest boots from an initrd of our own, which is much quicker under emulation.
INITRD=No mmdebstrap --variant=apt --architectures=amd64 --include="$*" \
	--dpkgopt='force-unsafe-io' \
	--dpkgopt='path-exclude=/usr/share/doc/*' \
	--dpkgopt='path-exclude=/usr/share/locale/*' \
	--dpkgopt='path-exclude=*/kernel/sound/*' \
	--dpkgopt='path-exclude=*/kernel/drivers/net/*' \
	--customize-hook="chroot \"\$1\" sh -c '$fetch_source'" \
	"$suite" "$out/root" "deb $mirror $suite main"

# Debian's kernel is built without these simulators.
mkdir "$out/simulators"
dpkg-deb --fsys-tarfile "$out"/root/usr/src/linux-source-*.deb |
	tar -xO --wildcards './usr/src/linux-source-*.tar.xz' |
	tar -xJ -C "$out/simulators" --strip-components=1 --wildcards \
		'*/drivers/gpio/*' '*/drivers/gpu/drm/vkms/*' '*/kernel/irq/irq_sim.c'
rm "$out"/root/usr/src/linux-source-*.deb

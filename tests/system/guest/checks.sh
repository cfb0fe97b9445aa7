#!/usr/bin/env bash
# Runs in the guest: plugs the devices in, installs the packages, and runs the checks.
set -euo pipefail
stty -F /dev/ttyS1 -opost

# i2c-dev and spidev are left for the service to load.
modprobe -a configfs drm_kms_helper drm_shmem_helper evdev uinput virtio-gpu
for module in irq_sim gpio-sim testboard vkms; do
	insmod "/share/modules/$module.ko"
done
udevadm settle --timeout=600

# Indexing man pages takes minutes under emulation.
rm -f /var/lib/man-db/auto-update
rm /share/packages/*-dbgsym_*
dpkg --install /share/packages/*.deb

mapfile -t arguments </share/arguments
cd /share/tests/system
export LANG=C.UTF-8 LCDMUX_BIN=/usr/bin PYTHONPATH=/share/tests/e2e PYTHONDONTWRITEBYTECODE=1
export LCDMUX_PATIENCE=180
exec python3 -m pytest -v --ignore=debian13 --durations=5 --color=no --tb=short -p no:cacheprovider "${arguments[@]}"

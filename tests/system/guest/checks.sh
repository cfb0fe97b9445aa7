#!/usr/bin/env bash
# Runs in the guest: plugs the devices in, installs the programs, and runs the checks.
set -euo pipefail
stty -F /dev/ttyS1 -opost

modprobe -a configfs drm_kms_helper drm_shmem_helper evdev i2c-dev spidev uinput virtio-gpu
for module in irq_sim gpio-sim testboard vkms; do
	insmod "/share/modules/$module.ko"
done
udevadm settle

tar -C /share/installed -c . | tar -C / -x --keep-directory-symlink --no-same-owner --no-overwrite-dir
ldconfig

mapfile -t arguments </share/arguments
cd /share/tests/system
export LANG=C.UTF-8 LCDMUX_BIN=/usr/bin PYTHONPATH=/share/tests/e2e PYTHONDONTWRITEBYTECODE=1
exec python3 -m pytest -v --color=no --tb=short -p no:cacheprovider "${arguments[@]}"

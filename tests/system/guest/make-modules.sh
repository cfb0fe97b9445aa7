#!/usr/bin/env bash
# make-modules.sh OUT ROOT SIMULATORS: those and our test board, for ROOT's kernel.
set -euo pipefail
out=$1 root=$2 simulators=$3
kernel=$(basename "$root"/lib/modules/*)
here=$(dirname "$0")

mkdir "$out/source"
cp -r "$here/testboard.c" "$simulators"/drivers/gpio/{gpio-sim.c,gpiolib.h} \
	"$simulators/drivers/gpu/drm/vkms" "$out/source"

# irq_sim is meant to be built in, and calls one function that modules cannot.
{
	sed 's/handle_simple_irq(irq_to_desc(irqnum))/generic_handle_irq(irqnum)/' \
		"$simulators/kernel/irq/irq_sim.c"
	printf '#include <linux/module.h>\nMODULE_LICENSE("GPL");\n'
} >"$out/source/irq_sim.c"
echo 'obj-m += gpio-sim.o irq_sim.o testboard.o vkms/' >"$out/source/Kbuild"

"$here/../roots/inside.sh" "$root" "$out/source" "$out/source" \
	make -j "$(nproc)" -C "/lib/modules/$kernel/build" \
	M=/mnt CONFIG_DRM_VKMS=m CONFIG_DEBUG_INFO_BTF_MODULES= modules
find "$out/source" -name '*.ko' -exec mv {} "$out" \;
rm -r "$out/source"

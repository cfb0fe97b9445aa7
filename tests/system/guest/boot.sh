#!/usr/bin/env bash
# boot.sh BOOT SHARE: runs the guest until it powers off, with the checks' output on ours.
set -euo pipefail
boot=$1
cd "$2"

kernel_options=(
	console=ttyS0 quiet panic=-1 mitigations=off
	systemd.wants=checks.service systemd.mask=getty.target systemd.mask=timers.target
	# vkms offers no square mode by itself.
	'video=Virtual-2:480x480@60'
)

# QEMU's monitor is wired to a port of the guest, which is how checks ask for screendumps.
exec timeout --foreground 40m qemu-system-x86_64 -machine q35,accel=tcg -m 1024 -no-reboot \
	-nic none -display none -vga none -monitor none \
	-kernel "$boot/vmlinuz" -initrd "$boot/initrd" -append "${kernel_options[*]}" \
	-drive "file=$boot/disk,format=raw,if=virtio,snapshot=on" \
	-virtfs local,path=.,mount_tag=share,security_model=none \
	-serial file:console.log -serial stdio \
	-device virtio-gpu-pci,xres=480,yres=480 \
	-chardev socket,id=monitor,path=monitor,server=on,wait=off -mon monitor,mode=control \
	-chardev socket,id=to-monitor,path=monitor \
	-device virtio-serial-pci -device virtserialport,chardev=to-monitor,name=monitor </dev/null

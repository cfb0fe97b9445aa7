#!/usr/bin/env bash
# make-boot.sh OUT ROOT: the kernel, initrd and disk that QEMU boots.
set -euo pipefail
out=$1 root=$2
kernel=$(basename "$root"/lib/modules/*)
initrd=$out/initrd.d

mkdir -p "$initrd"/{dev,modules,new}
cp "$root/bin/busybox" "$(dirname "$0")/init" "$initrd"
chroot "$root" modprobe -S "$kernel" -a --show-depends \
	virtio_pci virtio_blk crc32c_generic ext4 9pnet_virtio 9p |
	awk '$1 == "insmod" && !seen[$2]++ { print NR + 100, $2 }' |
	while read -r order module; do
		xz -dcf "$root$module" >"$initrd/modules/$order.ko"
	done
(cd "$initrd" && find . | ./busybox cpio -o -H newc) >"$out/initrd"
rm -r "$initrd"

cp "$root/boot/vmlinuz-$kernel" "$out/vmlinuz"
mke2fs -q -t ext4 -d "$root" "$out/disk" 4G
chmod a+r "$out"/*

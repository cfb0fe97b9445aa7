#!/usr/bin/env bash
# inside.sh ROOT WORK COMMAND...: runs the command in a Debian system that it cannot change, as
# the owner of WORK. WORK is /mnt there, and the project is /srv.
set -euo pipefail

if [[ $1 != --unshared ]]; then
	exec unshare --mount "$0" --unshared "$@"
fi
root=$2 work=$3
shift 3

mount --bind -o ro "$root" "$root"
mount --bind -o ro "$(dirname "$0")/../../.." "$root/srv"
mount --bind "$work" "$root/mnt"
mount --rbind /dev "$root/dev"
mount -t proc proc "$root/proc"
mount -t tmpfs tmp "$root/tmp"
exec env -i PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 \
	"$(command -v chroot)" --userspec="$(stat -c %u:%g "$work")" "$root" "$@"

#!/usr/bin/env bash
# inside.sh ROOT WORK CCACHE COMMAND...: runs the command in a Debian system that it cannot change,
# as the owner of WORK. WORK is /mnt there, and the project is /srv. No mount or process outlives it.
set -euo pipefail

if [[ $1 != --unshared ]]; then
	exec unshare --mount --pid --fork --kill-child "$0" --unshared "$@"
fi
root=$2 work=$3 ccache=$4
shift 4

mount --bind -o ro "$root" "$root"
mount --bind -o ro "$(dirname "$0")/../../.." "$root/srv"
mount --bind "$work" "$root/mnt"
mount --bind "$ccache" "$root/media"
mount --rbind /dev "$root/dev"
mount -t proc proc "$root/proc"
mount -t tmpfs tmp "$root/tmp"
mount -t tmpfs tmp "$root/var/tmp"

# This shell stays, as the process that reaps orphans.
env -i PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 HOME=/tmp CCACHE_DIR=/media CCACHE_MAXSIZE=1G \
	PYTHONDONTWRITEBYTECODE=1 CI="${CI:-}" \
	"$(command -v chroot)" --userspec="$(stat -c %u:%g "$work")" "$root" "$@" </dev/null
exit

#!/usr/bin/env bash
# install.sh BUILD DESTINATION: builds the project at /srv with the guest's own libraries.
set -euo pipefail

if [[ ! -f $1/build.ninja ]]; then
	meson setup "$1" /srv --buildtype=release -Dtests=false -Dwerror=true \
		--prefix=/usr --sysconfdir=/etc >/tmp/log || { cat /tmp/log && false; }
fi
ninja -C "$1" --quiet
meson install -C "$1" --no-rebuild --quiet --destdir "$2"

#!/bin/sh
# install-config.sh FILE FOLDER: installs the sample config, unless the user has one there.
set -eu

target=${DESTDIR:-}$2/$(basename "$1")
if [ -e "$target" ] || [ -L "$target" ]; then
	echo "Keeping $target"
else
	echo "Installing $1 to $target"
	install -D -m 644 "$1" "$target"
fi

#!/bin/sh
# Shows a text and a bar with busctl alone. Options are a count, then a name, type and value each.
set -eu
if [ "${LCDMUX_BUS:-}" = session ]; then bus=--user; else bus=--system; fi

lcd() {
	busctl "$bus" -- call org.lcdmux1 /org/lcdmux1/display/default org.lcdmux1.Display "$@"
}

lcd SetText 'ssa{sv}' title "${1:-Backup}" 2 row i 0 app s backup
lcd SetBar 'sda{sv}' progress "${2:-0.5}" 2 row i 1 app s backup

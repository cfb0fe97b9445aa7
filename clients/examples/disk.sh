#!/bin/sh
# Shows how full a file system is. Run it from cron: if it stops running, the reading goes.
set -eu
export LCDMUX_APP=disk

used=$(df --output=pcent "${1:-/}" | tail -n 1 | tr -d ' %')
lcdctl text --row 0 --ttl 2min "Disk $used% full"
lcdctl bar --row 1 --ttl 2min "$used%"
if [ "$used" -ge "${2:-90}" ]; then
	lcdctl notify --ttl 10 "Free some space"
fi

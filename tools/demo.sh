#!/usr/bin/env bash
# demo.sh [MODULE]: runs the programs on the PATH, with a socket and a bus of their own.
set -euo pipefail

module=${1:-C404ALBSBSW6WN55PAB}
lcdmuxd --check --simulate "$module" >/dev/null

folder=$(mktemp -d)
export LCDMUX_SOCKET=$folder/socket DBUS_SESSION_BUS_ADDRESS=unix:path=$folder/bus
children=()

# The newest first, so that no client sees its daemon go.
finish() {
	trap '' HUP INT TERM
	for ((i = ${#children[@]} - 1; i >= 0; i--)); do
		kill "${children[i]}" 2>/dev/null || true
		# Not wait: that can hang in a trap that has interrupted another wait.
		while kill -0 "${children[i]}" 2>/dev/null; do pause 0.02; done
	done
	rm -rf "$folder"
}
trap finish EXIT
trap 'exit 130' HUP INT TERM

# The kernel ends it even if this script is killed.
start() {
	setpriv --pdeathsig TERM "$@" <&0 &
	children+=($!)
}

# Sleeps without a process that could be left behind.
mkfifo "$folder/nothing"
pause() {
	read -rt "$1" <>"$folder/nothing" || true
}

await() {
	for _ in {1..600}; do
		"$@" &>/dev/null && return
		pause 0.05
	done
	echo "demo: gave up waiting for: $*" >&2
	cat "$folder/log" >&2
	exit 1
}

bus() {
	busctl --address="$DBUS_SESSION_BUS_ADDRESS" "$1" org.lcdmux1 /org/lcdmux1/display/default \
		org.lcdmux1.Display "${@:2}"
}

has_page() {
	[[ $(bus get-property Page) != 's ""' ]]
}

# These three take the seconds for which they stay; 0 is for ever.
ticker_on_the_bus() {
	bus call SetText 'ssa{sv}' ticker 'From busctl, over D-Bus: any program can add a layer.' \
		6 app s ticker row i $((rows - 1)) overflow s scroll background s navy z i 10 ttl i "$1"
}

counter_on_the_socket() {
	lcdctl --app counter text --cols $((cols < 24 ? cols : 12)) --z 10 --background maroon \
		--ttl "$1" "lcdctl: $2"
}

notice() {
	lcdctl --app door notify --ttl "$1" "Door open"
}

clients() {
	trap exit TERM
	while kill -0 $$; do
		pause 3
		ticker_on_the_bus 14
		for count in {1..14}; do
			counter_on_the_socket 2 "$count"
			pause 1
		done
		pause 6
		notice 3
		pause 6
	done
}

frame() {
	echo "$1"
	lcdctl show | sed 's/.*/  |&|/'
	echo
}

start dbus-daemon --session --nofork --address="$DBUS_SESSION_BUS_ADDRESS" 2>>"$folder/log"
await test -S "$folder/bus"
start lcdmuxd --dbus session --simulate "$module" 2>>"$folder/log"
await lcdctl sync
await bus get-property Online
start lcdmux-panel 2>>"$folder/log"
await has_page
read -r _ rows < <(bus get-property Rows)
read -r _ cols < <(bus get-property Cols)

if [[ -t 0 && -t 1 ]]; then
	clients 2>>"$folder/log" &
	children+=($!)
	start lcdctl watch
	wait "${children[-1]}"
	exit
fi

pause 1
frame "lcdmux-panel shows its pages on a simulated $module:"
ticker_on_the_bus 0
frame "busctl adds a ticker to the last row, over D-Bus:"
counter_on_the_socket 0 1
frame "lcdctl adds a counter to the first, over the socket:"
notice 0
frame "A notice covers them all:"
lcdctl --app door dismiss
counter_on_the_socket 0 2
frame "What it covered returns:"

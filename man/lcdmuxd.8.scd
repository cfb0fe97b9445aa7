lcdmuxd(8)

# NAME

lcdmuxd - let programs share this computer's small displays

# SYNOPSIS

*lcdmuxd* [_OPTION_]...

# DESCRIPTION

lcdmuxd drives the displays that *lcdmux.conf*(5) names. Programs put layers on
them, and get touches and keys back, through a Varlink socket or the D-Bus name
org.lcdmux1. Root and the group lcdmux may do so.

It normally runs as _lcdmux.service_, and logs to the journal.

# OPTIONS

*--config* _FILE_
	The default is _@config@/lcdmux.conf_.

*--socket* _PATH_
	The default is *$LCDMUX_SOCKET*, else _/run/lcdmux/lcdmux.sock_. A socket
	that systemd passes comes first.

*--dbus* system|session|off
	The bus to serve. The default is system.

*--simulate* [_NAME_=]_MODULE_[:_SIZE_]
	Add a simulated display. This needs no config file, and may be repeated.

*--check*
	Print the settings in effect, or the config's mistakes, and exit. No device
	is opened.

*--help*, *--version*
	Print that, and exit.

# SIGNALS

*SIGHUP*
	Read the config again. Clients and layers stay. If it has mistakes, the one
	before stays too.

*SIGTERM*, *SIGINT*
	Store the layers, show the stop text or power the modules down, and exit.

# EXIT STATUS

0, 1 on failure or a config with mistakes, and 2 on wrong usage.

# SEE ALSO

*lcdctl*(1), *lcdmux-panel*(1), *lcdmux.conf*(5), *lcdmux-lcdproc*(8)

_@docs@/operating.md_++
_@docs@/security.md_++
_@docs@/troubleshooting.md_

lcdmux-lcdproc(8)

# NAME

lcdmux-lcdproc - serve LCDproc clients on a display of lcdmuxd

# SYNOPSIS

*lcdmux-lcdproc* [_OPTION_]...

# DESCRIPTION

lcdmux-lcdproc takes the place of LCDd: it speaks LCDproc's protocol, and shows
its clients' screens through *lcdmuxd*(8).

The protocol has no passwords, so whoever can reach the port can use the
display. For that reason the service is off until you run:

```
systemctl enable --now lcdmux-lcdproc
```

# OPTIONS

*--listen* _ADDRESS_:_PORT_
	The default is 127.0.0.1:13666. The service also needs *IPAddressAllow=*
	for any other host.

*--display* _NAME_
	The default is the first.

*--heartbeat* *on*|*off*|*open*
	Whether a heart beats in the top right cell. The default, *open*, leaves
	that to each screen.

*--backlight* *on*|*off*|*open*
	The light while a client's screen is on show. The default, *open*, leaves
	it to the client.

*--help*, *--version*
	Print that, and exit.

# SEE ALSO

*lcdctl*(1), *lcdmuxd*(8)

_@docs@/lcdproc.md_, _@docs@/security.md_

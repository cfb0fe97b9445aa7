lcdmux.conf(5)

# NAME

lcdmux.conf - the displays of lcdmuxd

# SYNOPSIS

_@config@/lcdmux.conf_

# DESCRIPTION

An INI file with a *[display* _NAME_*]* section for each display, of which the
first is the default one, and an optional *[daemon]* section. A comment starts
with ; or \#. Pins are BCM numbers, never places on the header.

A display needs *module*, which says what it is, and *bus*, which says how it is
wired. The other keys depend on those two. *bus = sim* runs any module without
hardware.

*lcdmuxd --check* prints every setting in effect, or each mistake with its line.
*systemctl reload lcdmux* applies a change.

# EXAMPLE

```
[display rack]
module = hd44780
size = 20x4
bus = i2c
device = /dev/i2c-1
address = 0x27
```

# FILES

_@data@/modules/_
	The known modules. Each file holds defaults for a display.

_@config@/modules/_
	Your own, which come first.

# SEE ALSO

*lcdctl*(1), *lcdmuxd*(8)

_@docs@/config.md_ has the syntax and the keys.++
_@docs@/wiring/_ has each module's pins and keys.

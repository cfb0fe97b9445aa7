lcdmux-panel(1)

# NAME

lcdmux-panel - show status pages on a display of lcdmuxd

# SYNOPSIS

*lcdmux-panel* [_OPTION_]... [_FILE_]

# DESCRIPTION

lcdmux-panel keeps pages of live figures on a display: addresses, load,
temperature, disks and the like. _FILE_ is an INI file that describes the pages.
Without one it shows pages that suit the display.

To run it from boot:

```
systemctl enable --now lcdmux-panel
```

# OPTIONS

*--display* _NAME_
	The default is the first.

*--check*
	Print the settings in effect, or the mistakes, of _FILE_. Without one, check
	and list the shipped panels.

*--help*, *--version*
	Print that, and exit.

# SIGNALS

*SIGHUP*
	Read the file again.

# FILES

_@data@/panels/_
	The shipped panels, to start your own from.

_@config@/panel.conf_
	What _lcdmux-panel.service_ shows, if the file exists.

# SEE ALSO

*lcdctl*(1), *lcdmuxd*(8)

_@docs@/panels.md_

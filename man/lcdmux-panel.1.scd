lcdmux-panel(1)

# NAME

lcdmux-panel - show status pages on a display of lcdmuxd

# SYNOPSIS

*lcdmux-panel* [_OPTION_]... [_FILE_]

# DESCRIPTION

lcdmux-panel keeps pages of live figures on a display: addresses, load,
temperature, disks and the like. _FILE_ is an INI file that describes the pages.
Without one it shows pages that suit the display.

*lcdmux-panel --help* lists the options.

To run it from boot:

```
systemctl enable --now lcdmux-panel
```

# FILES

_@config@/panel.conf_
	What _lcdmux-panel.service_ shows, if the file exists.

# SEE ALSO

*lcdctl*(1), *lcdmuxd*(8)

_@docs@/operating.md_

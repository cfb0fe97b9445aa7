lcdctl(1)

# NAME

lcdctl - put text and pictures on the displays of lcdmuxd

# SYNOPSIS

*lcdctl* _VERB_ [_FLAG_...] [_ARGUMENT_...]

# DESCRIPTION

lcdctl puts layers on a display and shows what is there. A layer stays after
lcdctl has exited, and a second call for the same place replaces it. You must be
root or in the group lcdmux.

*lcdctl help* _VERB_ lists a verb's flags, with examples.

# VERBS

*text*, *digits*, *button*, *qr* [_TEXT_...]
	Show the arguments, or standard input.

*image* [_FILE_]
	Show a PNG, JPEG or PNM picture.

*bar* _VALUE_, *graph* _VALUE_...
	Show a level, or a series of them.

*icon* _NAME_, *cursor*, *glyph* _CHAR_ _ROW_...
	Show a named icon or the cursor, or give a character a look of your own.

*configure* _LAYER_, *remove* _LAYER_..., *clear*
	Change some options of a layer, or remove layers.

*notify* _TEXT_..., *dismiss*
	Show a notice above everything, or end it.

*page* [_NAME_]
	List, show, set or remove pages.

*backlight* [_LEVEL_] [_COLOR_], *contrast* [_LEVEL_]
	Set or print them.

*sync*, *reset*
	Wait until the module has been sent everything, or start it afresh.

*status*, *layers*
	Print the displays, or everyone's layers.

*show*, *watch*, *screenshot* _FILE_
	The picture: once, live, or as a PNG.

*events*
	Print touches, keys and changes as they come.

*tap* _X_ _Y_, *touch* _PHASE_ _X_ _Y_, *key* _KEY_...
	Act as a finger or a key. On real hardware only root may.

*pattern*, *doctor*
	Draw a test pattern, or find out why a display is dark.

*setup* _MODULE_ [_BUS_]
	Print how to wire the module, as the comments of a config for it.

*import* _FILE_
	Print the config that matches an _LCDd.conf_, and name what it cannot carry over.

*calibrate*
	Show five crosses to touch, and print the *touch_matrix* line for the config.

*help* [_VERB_]
	Print help.

# FLAGS OF EVERY VERB

*--display* _NAME_
	The default is the first.

*--app* _NAME_
	Whose layers and input. The default is *$LCDMUX_APP*, else none.

*--socket* _PATH_
	The default is *$LCDMUX_SOCKET*, else _/run/lcdmux/lcdmux.sock_.

*--wait*
	Return only once the module has been sent the change.

*--json*
	Print JSON.

*--help*, *--version*
	Print that, and exit.

# EXAMPLES

```
lcdctl text --row 0 Hello
uptime -p | lcdctl text --row 1 --overflow scroll
lcdctl bar --layer disk --row 2 42%
lcdctl show
```

# EXIT STATUS

0, 1 on failure, and 2 on wrong usage.

# SEE ALSO

*lcdmux-panel*(1), *lcdmux.conf*(5), *lcdmuxd*(8)

_@docs@/lcdctl.md_

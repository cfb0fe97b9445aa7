#include "clients/lcdctl/verbs/verbs.h"

#include <limits.h>

#define MANY INT_MAX
#define LIVE (FLAG(LAYER) | FLAG(FOLLOW))

const struct verb verbs[] = {
	{ "text", verb_text, "[TEXT...]", "Show text", 0, MANY, LIVE, OPTIONS_LAYER,
	  "Without TEXT, or with -, it reads standard input.\n\n"
	  "  lcdctl text --row 0 \"CPU 47°C\"\n"
	  "  lcdctl text --row 1 --align right --ttl 2min -5°C\n"
	  "  date | lcdctl text --row 2 --overflow scroll\n"
	  "  seq 100 | lcdctl text --row 3 --follow\n" },
	{ "image", verb_image, "[FILE]", "Show a PNG, JPEG or PNM picture", 0, 1, FLAG(LAYER),
	  OPTIONS_LAYER | OPTIONS_SOURCE,
	  "Without FILE, or with -, it reads standard input.\n\n"
	  "  lcdctl image --x 0 --y 0 logo.png\n"
	  "  lcdctl image --fit cover --z -1 < photo.jpg\n" },
	{ "bar", verb_bar, "[VALUE]", "Show a bar", 0, 1, LIVE, OPTIONS_LAYER,
	  "VALUE is 42%, 0.42, or a number between --min and --max.\n\n"
	  "  lcdctl bar --layer disk --row 2 42%\n"
	  "  lcdctl bar --row 1 --cols 10 --min 30 --max 85 47\n"
	  "  seq 100 | lcdctl bar --row 3 --max 100 --follow\n" },
	{ "graph", verb_graph, "[VALUE...]", "Show a graph, or add to one", 0, MANY,
	  LIVE | FLAG(FEED), OPTIONS_LAYER,
	  "Several values state the whole graph. A single one, like each line of --follow,\n"
	  "is added to those that it has.\n\n"
	  "  lcdctl graph --layer load --row 1 3 1 4 1 5 9\n"
	  "  lcdctl graph --layer load --row 1 2\n"
	  "  seq 20 | lcdctl graph --row 2 --rows 2 --follow\n" },
	{ "digits", verb_digits, "[TEXT...]", "Show large digits", 0, MANY, LIVE, OPTIONS_LAYER,
	  "TEXT may hold 0-9, space, colon, point, comma, minus, per cent, degree, °C and °F.\n\n"
	  "  date +%H:%M | lcdctl digits --align center\n" },
	{ "icon", verb_icon, "NAME", "Show a named icon", 1, 1, FLAG(LAYER), OPTIONS_LAYER,
	  "The error for an unknown name lists them all.\n\n"
	  "  lcdctl icon --row 0 --col 15 heart\n" },
	{ "button", verb_button, "[TEXT...]", "Show a button", 0, MANY, LIVE, OPTIONS_LAYER,
	  "`lcdctl events` prints `press` when it is pressed.\n\n"
	  "  lcdctl button --layer ok --row 3 OK\n" },
	{ "qr", verb_qr, "[TEXT...]", "Show a QR code", 0, MANY, LIVE, OPTIONS_LAYER,
	  "Character glass shows the text instead.\n\n"
	  "  lcdctl qr --x 0 --y 0 http://192.0.2.7/\n" },
	{ "cursor", verb_cursor, "[off]", "Put the cursor on a cell", 0, 1, FLAG(LAYER),
	  OPTIONS_LAYER | OPTION(SHAPE),
	  "Its layer is called cursor.\n\n"
	  "  lcdctl cursor --row 1 --col 4 --shape block\n"
	  "  lcdctl cursor off\n" },
	{ "glyph", verb_glyph, "CHAR [ROW...]", "Give a character a look of your own", 1, 9,
	  FLAG(REMOVE), OPTION(FALLBACK),
	  "CHAR is a character, or U+E000. Each of up to eight rows is five dots, or a\n"
	  "number below 32.\n\n"
	  "  lcdctl glyph @ ..... .X.X. XXXXX XXXXX .XXX. ..X..\n"
	  "  lcdctl glyph U+E000 0x04 0x0e 0x1f --fallback ^\n"
	  "  lcdctl glyph @ --remove\n" },
	{ "configure", verb_configure, "LAYER", "Change some options of a layer", 0, 1, FLAG(LAYER),
	  OPTIONS_LAYER | OPTION(SHAPE),
	  "  lcdctl configure disk --row 3 --blink\n"
	  "  lcdctl configure disk --no-visible\n" },
	{ "remove", verb_remove, "LAYER...", "Remove layers", 0, MANY, FLAG(LAYER),
	  OPTION(USER) | OPTIONS_PLACE,
	  "A layer that was named after its place can be removed by its place.\n\n"
	  "  lcdctl remove disk\n"
	  "  lcdctl remove --row 0\n" },
	{ "clear", verb_clear, "", "Remove all your layers and pages", 0, 0, 0,
	  OPTION(USER) | OPTION(ALL),
	  "  lcdctl clear\n"
	  "  lcdctl clear --all\n" },
	{ "notify", verb_notify, "[TEXT...]", "Show a notice above everything, for a while", 0,
	  MANY, 0, OPTIONS_LAYER & ~(OPTION(LIFETIME) | OPTION(PAGE) | OPTION(Z)),
	  "With --json it prints the notice's number.\n\n"
	  "  lcdctl notify --ttl 5 \"Door open\"\n" },
	{ "dismiss", verb_dismiss, "[NUMBER]", "End a notice; default the one being shown", 0, 1, 0,
	  0, "  lcdctl dismiss\n" },
	{ "page", verb_page, "[NAME]", "List, show, set or remove pages", 0, 1, FLAG(REMOVE),
	  OPTION(PRIORITY) | OPTION(DURATION) | OPTION(TTL) | OPTION(LIFETIME) | OPTION(USER),
	  "NAME alone shows that page; with flags it changes it. A page that is called list,\n"
	  "next or previous needs -- before its name.\n\n"
	  "  lcdctl page network --priority 1 --duration 10s\n"
	  "  lcdctl page list\n"
	  "  lcdctl page network\n"
	  "  lcdctl page next\n"
	  "  lcdctl page network --remove\n" },
	{ "backlight", verb_backlight, "[LEVEL] [COLOR]", "Set or print the light", 0, 2, 0,
	  OPTION(COLOR),
	  "LEVEL is 60%, 0.6, on or off.\n\n"
	  "  lcdctl backlight 60%\n"
	  "  lcdctl backlight '#ff8000'\n"
	  "  lcdctl backlight off\n" },
	{ "contrast", verb_contrast, "[LEVEL]", "Set or print the contrast", 0, 1, 0, 0,
	  "0% to 100% spans what is safe for the module.\n\n"
	  "  lcdctl contrast 50%\n" },
	{ "reset", verb_reset, "", "Start the module afresh", 0, 0, 0, 0,
	  "The layers stay.\n\n"
	  "  lcdctl reset\n" },
	{ "sync", verb_sync, "", "Wait until the module has been sent everything", 0, 0, 0, 0,
	  "  lcdctl sync\n" },
	{ "status", verb_status, "", "Print the displays and their state", 0, 0, 0, 0,
	  "  lcdctl status\n"
	  "  lcdctl status --json\n" },
	{ "layers", verb_layers, "", "Print everyone's layers, from the bottom up", 0, 0, 0, 0,
	  "  lcdctl layers\n" },
	{ "show", verb_show, "", "Print what is on the glass", 0, 0, 0, 0,
	  "To a pipe, it prints a character display's plain rows, and block art of others.\n\n"
	  "  lcdctl show\n"
	  "  lcdctl show | head -n 1\n" },
	{ "watch", verb_watch, "", "Keep showing what is on the glass", 0, 0, FLAG(COUNT), 0,
	  "q quits. On a simulated display the mouse touches, and the arrows, Enter and\n"
	  "Escape are keys. To a pipe, it prints each new frame as show does.\n\n"
	  "  lcdctl watch --count 1 > frames.txt\n" },
	{ "screenshot", verb_screenshot, "FILE", "Save the picture as a PNG", 1, 1, FLAG(GLASS), 0,
	  "FILE may be - for standard output.\n\n"
	  "  lcdctl screenshot dots.png\n"
	  "  lcdctl screenshot --glass module.png\n" },
	{ "events", verb_events, "", "Print touches, keys and changes as they come", 0, 0,
	  FLAG(COUNT) | FLAG(KEYS), OPTION(FRAMES) | OPTION(PAGE),
	  "Input goes to the app whose layer or page it is for.\n\n"
	  "  lcdctl events --json\n"
	  "  lcdctl events --keys Up,Down --count 1\n" },
	{ "tap", verb_tap, "X Y", "Tap the glass", 2, 2, 0, OPTION(CONTACT) | OPTION(RAW),
	  "X and Y are pixels. On real hardware only root may.\n\n"
	  "  lcdctl tap 20 30\n" },
	{ "touch", verb_touch, "PHASE X Y", "Put a finger down, move it, or lift it", 3, 3, 0,
	  OPTION(CONTACT) | OPTION(RAW),
	  "PHASE is down, move or up. On real hardware only root may.\n\n"
	  "  lcdctl touch down 200 30\n"
	  "  lcdctl touch up 20 30\n" },
	{ "key", verb_key, "KEY...", "Press keys", 1, MANY, 0, OPTION(ACTION),
	  "On real hardware only root may.\n\n"
	  "  lcdctl key Down Enter\n" },
	{ "pattern", verb_pattern, "[off]", "Draw edges and corner labels, to check the glass", 0,
	  1, 0, OPTION(TTL) | OPTION(LIFETIME),
	  "Every edge must be whole, and TL must read properly at the top left. It goes after\n"
	  "30 seconds; --ttl 0 keeps it.\n\n"
	  "  lcdctl pattern\n"
	  "  lcdctl pattern off\n" },
	{ "calibrate", verb_calibrate, "", "Show crosses to touch, and print touch_matrix", 0, 0, 0,
	  0,
	  "It changes nothing: put the line that it prints in the display's section of the\n"
	  "config. It is right whatever rotate, mirror and touch_matrix are now.\n" },
	{ "doctor", verb_doctor, "", "Find out why a display is dark", 0, 0, FLAG(CONFIG), 0,
	  "It changes nothing, but has an offline display tried again. It exits with 1 if it\n"
	  "finds a problem.\n\n"
	  "  lcdctl doctor\n" },
	{ "setup", verb_setup, "MODULE [BUS]", "Print how to wire a module, and its config", 1, 2,
	  0, 0,
	  "The wiring comes as comments, so all of it can go into the config. Without BUS it is\n"
	  "for the usual one. --display names the section. It needs no daemon.\n\n"
	  "  lcdctl setup hd44780\n"
	  "  lcdctl setup ssd1306 spi --display oled\n" },
	{ "import", verb_import, "FILE", "Print the config that matches an LCDd.conf", 1, 1, 0, 0,
	  "FILE is usually /etc/LCDd.conf, and may be - for standard input. It takes an HD44780\n"
	  "on i2c, piplate, gpio, gpiod or raspberrypi, and names each setting that it cannot\n"
	  "carry over. --display names the display. It changes nothing, and needs no daemon.\n" },
	{ "help", verb_help, "[VERB]", "Print help", 0, 1, 0, 0, "  lcdctl help text\n" },
	{ NULL },
};

#include <string.h>

#include "clients/lcdctl/import/importer.h"
#include "common/decoder.h"

/* LCDd waits this long after each byte, times DelayMult. */
enum { BYTE_USEC = 40, SLOWEST_USEC = 2000 };

#define CYRILLIC_MAPS "hd44780_koi8_r|hd44780_cp1251|hd44780_8859_5"

static bool read_size(const char *text, long *cols, long *rows)
{
	char *end;

	*cols = strtol(text, &end, 10);
	end += strspn(end, " ");
	if (*end != 'x' && *end != 'X')
		return false;
	*rows = strtol(end + 1, &end, 10);
	return !*end && ((*rows == 1 && (*cols == 8 || *cols == 16)) ||
			 (*rows == 2 && *cols >= 8 && *cols <= 40) ||
			 (*rows == 4 && (*cols == 16 || *cols == 20 || *cols == 40)));
}

static void import_size(struct importer *importer)
{
	const struct lcdd_entry *size = importer_take(importer, "Size");
	const struct lcdd_entry *span = importer_take(importer, "vspan");
	long cols = 20, rows = 4;

	if (size && !read_size(size->value, &cols, &rows))
		importer_refuse(importer, "Size",
				"lcdmux drives 8x1, 16x1, 8x2 to 40x2, 16x4, 20x4 and 40x4");
	importer->two_controllers = cols == 40 && rows == 4;
	if (span && strchr(span->value, ',') &&
	    !(importer->two_controllers && importer_says(span, "2,2|2, 2")))
		importer_refuse(importer, "vspan",
				"lcdmux joins two controllers only as a 40x4; give each module "
				"a [display] and lines of its own");
	importer_put(importer, "size = %ldx%ld", cols, rows);
}

static void import_rom(struct importer *importer)
{
	struct lcdd_entry *map = importer_take(importer, "CharMap");

	importer_put(importer, "rom = %s",
		     importer_says(map, "hd44780_euro|" CYRILLIC_MAPS) ? "a02" : "a00");
	if (importer_says(map, CYRILLIC_MAPS))
		importer_decline(map, "clients must send UTF-8; if Cyrillic then looks wrong, "
				      "set rom = cyrillic");
	else if (!importer_says(map, "hd44780_default|hd44780_euro"))
		importer_decline(map,
				 "lcdmux has no such table; letters beyond ASCII may look wrong");
}

static void import_timing(struct importer *importer)
{
	long factor = importer_number(importer, "DelayMult", 1000, 1);
	long refresh = importer_number(importer, "RefreshDisplay", 86400, 0);

	if (factor > 1)
		importer_put(importer, "timing = %ldus", MIN(factor * BYTE_USEC, SLOWEST_USEC));
	if (refresh > 0)
		importer_put(importer, "repair = %lds", refresh);
}

void import_glass(struct importer *importer)
{
	importer_put(importer, "module = hd44780");
	import_size(importer);
	import_rom(importer);
	import_timing(importer);
}

static bool is_ascii(const char *text)
{
	while (*text && !(*text & 0x80))
		text++;
	return !*text;
}

static int append_line(struct buffer *text, bool first, const char *line)
{
	int r = buffer_printf(text, "%s", first ? "" : "\\n");

	for (; r >= 0 && *line; line++)
		r = *line == '\\' ? buffer_append(text, "\\\\", 2) : buffer_append(text, line, 1);
	return r;
}

static void import_text(struct importer *importer, const char *from, const char *to)
{
	const struct lcdd_entry *map = lcdd_conf_find(&importer->conf, importer->driver, "CharMap");
	bool cyrillic = importer_says(map, CYRILLIC_MAPS);
	CLEANUP(buffer_finish) struct buffer text = { 0 };
	size_t lines = 0;

	LCDD_FOR_EACH(entry, &importer->conf) {
		if (!lcdd_entry_is(entry, "server", from))
			continue;
		entry->carried = true;
		if (importer->conf.not_utf8 &&
		    (cyrillic ? !is_ascii(entry->value) : decoded_is_garbled(entry->value)))
			importer_decline(entry, "convert the file to UTF-8 with iconv first");
		if (append_line(&text, lines++ == 0, entry->carried ? entry->value : "") < 0)
			(void)error_no_memory(&importer->error);
	}
	if (lines)
		importer_put_text(importer, to, buffer_data(&text) ?: "");
}

void import_texts(struct importer *importer)
{
	import_text(importer, "Hello", "start_text");
	import_text(importer, "GoodBye", "stop_text");
}

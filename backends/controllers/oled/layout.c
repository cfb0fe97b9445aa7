#include "backends/controllers/oled/layout.h"

enum { ROWS_LEAST = 16, ROWS_MOST = 64 };

/* The SSD1306 glasses that are not centred, with alternative COM pins, at the usual contrast. */
static const struct oled_layout unusual[] = {
	{ 128, 32, .contrast = 0.56 },
	{ 96, 16, .contrast = 0.81 },
	{ 72, 40, .column_offset = 28, .com_alternative = true, .internal_reference = true,
	  .contrast = 0.81 },
};

static struct oled_layout usual_layout(int width, int height, int columns)
{
	for (size_t i = 0; columns == 128 && i < ARRAY_SIZE(unusual); i++)
		if (unusual[i].width == width && unusual[i].height == height)
			return unusual[i];
	return (struct oled_layout){ width, height, (columns - width) / 2, .com_alternative = true,
				     .contrast = 0.81 };
}

static struct oled_layout read_size(struct settings *settings, int columns)
{
	int width = 128, height = 64;

	(void)settings_size(settings, "size", 4096, &width, &height);
	if (width <= columns && height >= ROWS_LEAST && height <= ROWS_MOST)
		return usual_layout(width, height, columns);

	if (height > ROWS_MOST && height <= columns && width <= ROWS_MOST)
		settings_fail(settings, "size",
			      "for glass that stands upright, write size = %dx%d and rotate = 90",
			      height, width);
	else
		settings_fail(settings, "size",
			      "this chip drives up to %d columns and %d to %d rows, not %dx%d",
			      columns, ROWS_LEAST, ROWS_MOST, width, height);
	return usual_layout(128, 64, columns);
}

void oled_layout_read(struct oled_layout *layout, struct settings *settings, int columns,
		      bool has_reference)
{
	static const char *const com_names[] = { "sequential", "alternative", NULL };

	*layout = read_size(settings, columns);
	layout->column_offset = settings_int(settings, "column_offset", 0, columns - layout->width,
					     layout->column_offset);
	layout->row_offset = settings_int(settings, "row_offset", 0, ROWS_MOST - 1, 0);
	layout->com_alternative =
		settings_choice(settings, "com_pins", com_names, layout->com_alternative);
	layout->internal_reference = has_reference && settings_bool(settings, "internal_reference",
								    layout->internal_reference);
	layout->contrast = settings_percent(settings, "contrast", layout->contrast);
}

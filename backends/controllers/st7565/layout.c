#include "backends/controllers/st7565/layout.h"

#include "backends/controllers/st7565/commands.h"

enum { WIDTH_MAX = DC_CHIPS_MAX * ST7565_COLUMNS };

static void read_size(struct st7565_layout *layout, struct settings *settings)
{
	(void)settings_require(settings, "size", "128x64");
	if (settings_size(settings, "size", WIDTH_MAX, &layout->width, &layout->height) &&
	    layout->height > ST7565_LINES)
		settings_fail(settings, "size", "an ST7565P drives 64 rows at most, not %d",
			      layout->height);
}

static void read_split(struct st7565_layout *layout, struct settings *settings)
{
	int width = layout->width;
	int first = settings_int(settings, "split", 1, ST7565_COLUMNS,
				 width > ST7565_COLUMNS ? width / 2 : MAX(width, 1));
	int second = width - first;

	if (width > 0 && (second < 0 || second > ST7565_COLUMNS))
		settings_fail(settings, "split",
			      "split is the number of columns on the first chip; on glass %d dots "
			      "wide that is %d to %d",
			      width, MAX(width - ST7565_COLUMNS, 1), MIN(width, ST7565_COLUMNS));

	layout->chips = second > 0 ? 2 : 1;
	layout->parts[0].width = first;
	layout->parts[1].width = CLAMP(second, 0, ST7565_COLUMNS);
}

static void read_offsets(struct st7565_layout *layout, struct settings *settings)
{
	long offsets[DC_CHIPS_MAX];

	settings_default(settings, "column_offset", "0");
	size_t count = settings_ints(settings, "column_offset", 0, ST7565_COLUMNS - 1, offsets,
				     layout->chips);

	for (unsigned i = 0; count > 0 && i < layout->chips; i++) {
		struct st7565_part *part = &layout->parts[i];
		int spare = ST7565_COLUMNS - part->width;

		part->offset = offsets[MIN(i, count - 1)];
		part->column = layout->mirror_x ? spare - part->offset : part->offset;
		if (part->offset > spare) {
			settings_fail(settings, "column_offset",
				      "%d columns leave room for a column_offset of %d at most in "
				      "the chip's 132",
				      part->width, spare);
			return;
		}
	}
}

void st7565_layout_read(struct st7565_layout *layout, struct settings *settings)
{
	*layout = (struct st7565_layout){ 0 };
	read_size(layout, settings);
	read_split(layout, settings);

	bool swap = settings_bool(settings, "swap", false);
	if (swap && layout->chips == 1)
		settings_fail(settings, "swap",
			      "swap exchanges two chips, and this glass has one; remove it");

	layout->mirror_x = settings_bool(settings, "mirror_x", false);
	layout->mirror_y = settings_bool(settings, "mirror_y", false);
	layout->start_line = settings_int(settings, "start_line", 0, ST7565_LINES - 1, 0);
	read_offsets(layout, settings);

	/* Each chip mirrors only its own part, so a mirrored picture also changes sides. */
	if (swap != layout->mirror_x)
		layout->parts[0].x = layout->parts[1].width;
	else
		layout->parts[1].x = layout->parts[0].width;
}

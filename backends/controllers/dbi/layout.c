#include "backends/controllers/dbi/layout.h"

#include <string.h>

enum { SIDE_MAX = 1024, GLASSES_MAX = 32 };

struct known_glass {
	struct rect area;
	bool bgr, inverted;
};

static bool take(const char **text, const char *word)
{
	bool found = strncasecmp(*text, word, strlen(word)) == 0;

	*text += found ? strlen(word) : 0;
	return found;
}

static bool take_number(const char **text, int *ret)
{
	size_t digits = strspn(*text, "0123456789");

	if (digits == 0 || digits > 4)
		return false;
	*ret = (int)strtol(*text, NULL, 10);
	*text += digits;
	return true;
}

static bool parse_glass(const char *text, struct known_glass *glass)
{
	struct rect *area = &glass->area;

	if (!take_number(&text, &area->width) || !take(&text, "x") ||
	    !take_number(&text, &area->height) || !take(&text, "+") ||
	    !take_number(&text, &area->x) || !take(&text, "+") || !take_number(&text, &area->y))
		return false;
	glass->bgr = take(&text, "/bgr");
	glass->inverted = take(&text, "/invert");
	return !*text;
}

/* A glass that is not listed is taken to lie in the middle, along the memory's longer side. */
static struct known_glass find_glass(const struct dbi_layout *layout, struct settings *settings)
{
	bool turned = (layout->width > layout->height) != (layout->ram_width > layout->ram_height);
	int width = turned ? layout->height : layout->width;
	int height = turned ? layout->width : layout->height;
	struct known_glass found = { { (layout->ram_width - width) / 2,
				       (layout->ram_height - height) / 2, width, height } };
	const char *words[GLASSES_MAX];
	size_t count = settings_words(settings, "glasses", words, GLASSES_MAX);

	for (size_t i = 0; i < count; i++) {
		struct known_glass glass;

		if (!parse_glass(words[i], &glass))
			settings_fail(settings, "glasses",
				      "%.30s is not a glass; write its size and offsets as in "
				      "135x240+52+40, then /bgr and /invert if it needs them",
				      words[i]);
		else if ((glass.area.width == width && glass.area.height == height) ||
			 (glass.area.width == height && glass.area.height == width))
			found = glass;
	}
	return found;
}

static int read_offset(struct settings *settings, const char *key, int usual, int spare)
{
	return settings_int(settings, key, 0, MAX(spare, 0), CLAMP(usual, 0, MAX(spare, 0)));
}

void dbi_layout_read(struct dbi_layout *layout, struct settings *settings)
{
	static const char *const orders[] = { "rgb", "bgr", NULL };

	*layout = (struct dbi_layout){ .ram_width = SIDE_MAX, .ram_height = SIDE_MAX };
	(void)settings_require(settings, "ram", "240x320");
	(void)settings_size(settings, "ram", SIDE_MAX, &layout->ram_width, &layout->ram_height);
	(void)settings_require(settings, "size", "240x320");
	(void)settings_size(settings, "size", SIDE_MAX, &layout->width, &layout->height);

	struct known_glass glass = find_glass(layout, settings);
	struct rect *area = &layout->area;
	int spare_columns = layout->ram_width - glass.area.width;
	int spare_rows = layout->ram_height - glass.area.height;
	if (spare_columns < 0 || spare_rows < 0)
		settings_fail(settings, "size", "%dx%d does not fit this chip's memory of %dx%d",
			      layout->width, layout->height, layout->ram_width, layout->ram_height);

	*area = glass.area;
	area->x = read_offset(settings, "column_offset", area->x, spare_columns);
	area->y = read_offset(settings, "row_offset", area->y, spare_rows);
	layout->orientation = (struct orientation){
		.turns = area->width != layout->width,
		.mirror = settings_bool(settings, "mirror_x", false) ? MIRROR_X : MIRROR_NO,
		.width = area->width,
		.height = area->height,
	};
	layout->bgr = settings_choice(settings, "color_order", orders, glass.bgr);
	layout->inverted = settings_bool(settings, "invert", glass.inverted);
}

#include "clients/panel/show/layout.h"

#include <math.h>
#include <string.h>

#include "clients/panel/file/alert.h"
#include "clients/panel/file/template.h"
#include "protocol/options.h"

enum { USUAL_SAMPLES = 60, LEAST_GAUGE_COLS = 2 };

/* What laying out one item needs. */
struct sheet {
	const struct panel *panel;
	const struct item *item;
	const struct glass *glass;
	int place[AT_COUNT];
};

static int given_or(int value, int fallback)
{
	return value == NOT_GIVEN ? fallback : value;
}

int layout_sheets(const struct panel *panel, const struct page *page, const struct glass *glass)
{
	int last = 0;

	LIST_FOR_EACH(struct item, item, &panel->items, link) {
		/* The lines would move under a status bar, or away from what stands beside them. */
		if (!item->page || (item->page == page && item->kind != ITEM_LINE))
			return 1;
		if (item->page == page)
			last = MAX(last, item->place[AT_ROW]);
	}
	return MIN(last, 99) / glass->rows + 1;
}

const char *layout_sheet_name(const struct page *page, int sheet, char out[PAGE_NAME_SIZE])
{
	if (sheet > 0)
		(void)snprintf(out, PAGE_NAME_SIZE, "%s/%d", page->name, sheet + 1);
	else
		(void)snprintf(out, PAGE_NAME_SIZE, "%s", page->name);
	return out;
}

/* Scales both edges, so that boxes which touched still do. */
static void scale_span(int *start, int *length, double factor)
{
	int from = given_or(*start, 0);

	if (*length != NOT_GIVEN)
		*length = (int)MAX(lround((from + *length) * factor) - lround(from * factor), 1);
	if (*start != NOT_GIVEN)
		*start = (int)lround(from * factor);
}

static void scale_place(struct sheet *sheet)
{
	double across = (double)sheet->glass->width / sheet->panel->width;
	double down = (double)sheet->glass->height / sheet->panel->height;
	int *place = sheet->place;

	scale_span(&place[AT_X], &place[AT_WIDTH], across);
	scale_span(&place[AT_Y], &place[AT_HEIGHT], down);
	if (place[AT_FONT_SIZE] != NOT_GIVEN)
		place[AT_FONT_SIZE] = (int)CLAMP(place[AT_FONT_SIZE] * MIN(across, down), 4, 512);
}

/* Later options win, so these go from the least binding to the most. */
static void add_options(struct layer *layer, const struct sheet *sheet, const char *usual,
			const struct alert *alert)
{
	struct buffer *out = &layer->options;

	layer->wanted = true;
	(void)buffer_printf(out, " %s%s", usual, buffer_data(&sheet->item->options) ?: "");
	for (int i = 0; i < AT_COUNT; i++) {
		int id = i == AT_FONT_SIZE ? OPTION_FONT_SIZE : OPTION_ROW + i;

		if (sheet->place[i] != NOT_GIVEN)
			(void)buffer_printf(out, " %s=%d", option_specs[id].name, sheet->place[i]);
	}
	if (alert && alert->color)
		(void)buffer_printf(out, " color=%s", alert->color);
	if (alert && alert->blink)
		(void)buffer_printf(out, " blink");
}

static void lay_gauge(struct layer *layer, const struct sheet *sheet)
{
	const struct item *item = sheet->item;
	const struct source *source = item->source;
	double min = isnan(item->min) ? source->min : item->min;
	double max = isnan(item->max) ? source->max : item->max;
	int cols = given_or(sheet->place[AT_COLS],
			    sheet->glass->cols - given_or(sheet->place[AT_COL], 0));
	/* More than a value to a cell would take a glyph slot for every cell. */
	int usual = sheet->glass->kind == GLASS_CHARACTER ? CLAMP(cols, 1, HISTORY_SIZE)
							  : USUAL_SAMPLES;

	layer->kind = item->gauge;
	layer->count = item->gauge == ITEM_BAR ? 1 : item->samples ?: usual;
	layer->values = source->history + HISTORY_SIZE - layer->count;
	(void)buffer_printf(&layer->options, "min=%.17g", min);
	if (!isnan(max))
		(void)buffer_printf(&layer->options, " max=%.17g", max);
	add_options(layer, sheet, "", alert_marking(sheet->panel, source));
}

/* Large digits do without the C of °C, to save room. What has other letters becomes plain text. */
static bool make_digits(char *text)
{
	static const char degree[] = "°";
	char *at = text;

	while (at += strspn(at, "0123456789 :.-%"), strncmp(at, degree, strlen(degree)) == 0) {
		at += strlen(degree);
		if (strcmp(at, "C") == 0 || strcmp(at, "F") == 0)
			*at = '\0';
	}
	return !*at;
}

static void lay_single(struct layer *layer, const struct sheet *sheet)
{
	const struct item *item = sheet->item;
	const struct alert *alert = template_fill(sheet->panel, item->parts[0], &layer->text);
	char *text = buffer_data(&layer->text);
	const char *usual = "";

	layer->kind = item->kind;
	if (!text || (item->kind == ITEM_QR && !*text))
		return;
	if (item->kind == ITEM_BOX || (item->kind == ITEM_DIGITS && !make_digits(text)))
		layer->kind = ITEM_TEXT;
	if (item->kind == ITEM_BOX)
		usual = sheet->glass->dark_ink ? "background=black" : "background=white";
	add_options(layer, sheet, usual, alert);
}

/* The right part is always whole, the middle one if it can be, and the left scrolls if it must. */
static void lay_line(struct layout *layout, struct sheet *sheet)
{
	const struct item *item = sheet->item;
	int first = given_or(sheet->place[AT_COL], 0);
	int room = given_or(sheet->place[AT_COLS], sheet->glass->cols - first);
	const struct alert *alerts[PART_COUNT];
	int cols[PART_COUNT], at[PART_COUNT] = { 0 };

	for (int part = 0; part < PART_COUNT; part++) {
		struct buffer *filled = &layout->layers[part].text;

		alerts[part] = template_fill(sheet->panel, item->parts[part], filled);
		if (!buffer_data(filled))
			return;
		buffer_data(filled)[strcspn(buffer_data(filled), "\n")] = '\0';
		cols[part] = text_cells(buffer_data(filled), sheet->glass->kind != GLASS_CHARACTER);
	}

	cols[PART_RIGHT] = MIN(cols[PART_RIGHT], room);
	at[PART_RIGHT] = room - cols[PART_RIGHT];

	int end = at[PART_RIGHT] - (cols[PART_RIGHT] > 0 && !item->source);
	if (item->source) {
		at[PART_MIDDLE] = cols[PART_LEFT];
		cols[PART_MIDDLE] = end - cols[PART_LEFT];
		if (cols[PART_MIDDLE] < LEAST_GAUGE_COLS)
			cols[PART_MIDDLE] = 0;
	} else if (cols[PART_MIDDLE] > 0) {
		int centred = (room - cols[PART_MIDDLE]) / 2;

		cols[PART_MIDDLE] = MIN(cols[PART_MIDDLE], end);
		at[PART_MIDDLE] = MIN(MAX(centred, cols[PART_LEFT] ? cols[PART_LEFT] + 1 : 0),
				      end - cols[PART_MIDDLE]);
		end = at[PART_MIDDLE] - 1;
	}
	cols[PART_LEFT] = MIN(cols[PART_LEFT], end);

	for (int part = 0; part < PART_COUNT; part++) {
		if (cols[part] <= 0)
			continue;
		sheet->place[AT_COL] = first + at[part];
		sheet->place[AT_COLS] = cols[part];
		sheet->place[AT_ROWS] = 1;
		if (part == PART_MIDDLE && item->source)
			lay_gauge(&layout->layers[part], sheet);
		else
			add_options(&layout->layers[part], sheet, "overflow=scroll", alerts[part]);
	}
}

static bool is_shown(const struct item *item)
{
	const struct condition *when = &item->when, *unless = &item->unless;

	return (!when->source || when->source->state == SOURCE_OK) &&
	       (!when->alert || when->alert->raised) &&
	       (!unless->source || unless->source->state == SOURCE_FAILED) &&
	       (!unless->alert || !unless->alert->raised);
}

void layout_init(struct layout *layout, const struct panel *panel, const struct item *item,
		 const struct glass *glass)
{
	struct sheet sheet = { panel, item, glass };
	int number = 0;

	*layout = (struct layout){ 0 };
	if (!is_shown(item))
		return;

	memcpy(sheet.place, item->place, sizeof(sheet.place));
	if (panel->width)
		scale_place(&sheet);
	if (item->page && item->place[AT_ROW] >= glass->rows) {
		number = MIN(item->place[AT_ROW] / glass->rows,
			     layout_sheets(panel, item->page, glass) - 1);
		sheet.place[AT_ROW] -= number * glass->rows;
	}
	if (item->page)
		(void)layout_sheet_name(item->page, number, layout->page);

	if (item->kind == ITEM_LINE)
		lay_line(layout, &sheet);
	else if (item->source)
		lay_gauge(&layout->layers[0], &sheet);
	else
		lay_single(&layout->layers[0], &sheet);
}

void layout_finish(struct layout *layout)
{
	for (int part = 0; part < PART_COUNT; part++) {
		buffer_finish(&layout->layers[part].text);
		buffer_finish(&layout->layers[part].options);
	}
}

#include "clients/panel/show/painter.h"

#include <string.h>

#include "common/clock.h"
#include "common/log.h"

/* Below other programs' layers, whichever came first; also after a restart of the daemon. */
#define TERMS "lifetime=connection z=-1 page=%s %s"

static const char *layer_name(const struct item *item, int part, char *out, size_t size)
{
	static const char *const endings[] = { "", "/middle", "/right" };

	(void)snprintf(out, size, "%s%s", item->name, endings[part]);
	return out;
}

static int set_layer(struct lcdmux *lcd, const char *name, const struct layout *layout, int part)
{
	const struct layer *layer = &layout->layers[part];
	const char *text = buffer_data(&layer->text), *options = buffer_data(&layer->options);
	const char *page = *layout->page ? layout->page : NULL;

	switch (layer->kind) {
	case ITEM_BAR:
		return lcdmux_set_bar(lcd, name, layer->values[0], TERMS, page, options);
	case ITEM_GRAPH:
		return lcdmux_set_graph(lcd, name, layer->values, layer->count, TERMS, page,
					options);
	case ITEM_DIGITS:
		return lcdmux_set_digits(lcd, name, text, TERMS, page, options);
	case ITEM_ICON:
		return lcdmux_set_icon(lcd, name, text, TERMS, page, options);
	case ITEM_BUTTON:
		return lcdmux_set_button(lcd, name, text, TERMS, page, options);
	case ITEM_QR:
		return lcdmux_set_qr(lcd, name, text, TERMS, page, options);
	default:
		return lcdmux_set_text(lcd, name, text, TERMS, page, options);
	}
}

/* Empty for a layer that is not wanted. No glass shows more of a value than three digits. */
static void describe(const struct layer *layer, struct buffer *out)
{
	if (!layer->wanted)
		return;
	(void)buffer_printf(out, "%d %s\n%s", layer->kind, buffer_data(&layer->options) ?: "",
			    buffer_data(&layer->text) ?: "");
	for (size_t i = 0; i < layer->count; i++)
		(void)buffer_printf(out, " %.4g", layer->values[i]);
}

/* With `all`, also what seems unchanged, and what may not be there is removed. */
static int send_item(struct lcdmux *lcd, const struct panel *panel, struct item *item,
		     const struct glass *glass, bool all)
{
	CLEANUP(layout_finish) struct layout layout;
	char name[sizeof(item->name) + 16];
	int failure = 0;

	layout_init(&layout, panel, item, glass);
	for (int part = 0; part < PART_COUNT; part++) {
		struct buffer now = { 0 }, *sent = &item->sent[part];

		describe(&layout.layers[part], &now);

		bool same = strcmp(buffer_data(&now) ?: "", buffer_data(sent) ?: "") == 0;
		buffer_finish(sent);
		*sent = now;
		if (same && !all)
			continue;

		(void)layer_name(item, part, name, sizeof(name));
		int r = layout.layers[part].wanted ? set_layer(lcd, name, &layout, part) : 0;
		if (r < 0 && all && !lcdmux_is_away(r) && !item->refused)
			log_warning("[%s] cannot be shown: %s", item->name, lcdmux_error(lcd));
		/* Better nothing than an old value. */
		if (!layout.layers[part].wanted || (r < 0 && !lcdmux_is_away(r)))
			(void)lcdmux_remove(lcd, name, NULL);
		failure = failure ?: r;
	}
	if (all)
		item->refused = failure < 0;
	return failure;
}

static void send_pages(struct lcdmux *lcd, const struct panel *panel, const struct glass *glass)
{
	char name[PAGE_NAME_SIZE];

	(void)lcdmux_clear(lcd, NULL);
	LIST_FOR_EACH(struct page, page, &panel->pages, link) {
		double seconds =
			page->duration == NEVER ? 0 : (double)page->duration / USEC_PER_SEC;

		for (int i = 0, count = layout_sheets(panel, page, glass); i < count; i++)
			(void)lcdmux_set_page(lcd, layout_sheet_name(page, i, name),
					      "lifetime=connection priority=%d duration=%g",
					      page->priority, seconds);
	}
}

static int paint(struct lcdmux *lcd, struct panel *panel, const struct glass *glass, bool afresh)
{
	(void)lcdmux_begin(lcd);
	if (afresh)
		send_pages(lcd, panel, glass);
	LIST_FOR_EACH(struct item, item, &panel->items, link) {
		for (int part = 0; afresh && part < PART_COUNT; part++)
			buffer_finish(&item->sent[part]);
		(void)send_item(lcd, panel, item, glass, false);
	}

	int r = lcdmux_commit(lcd);
	if (r == 0 || r == LCDMUX_NO_SUCH_DISPLAY || lcdmux_is_away(r))
		return r;

	/* One item, such as a QR code that has outgrown its box, must not stop the others. */
	if (afresh)
		send_pages(lcd, panel, glass);
	LIST_FOR_EACH(struct item, item, &panel->items, link) {
		r = send_item(lcd, panel, item, glass, true);
		if (lcdmux_is_away(r))
			return r;
	}
	return 0;
}

int painter_start(struct lcdmux *lcd, struct panel *panel, const struct glass *glass)
{
	return paint(lcd, panel, glass, true);
}

int painter_update(struct lcdmux *lcd, struct panel *panel, const struct glass *glass)
{
	return paint(lcd, panel, glass, false);
}

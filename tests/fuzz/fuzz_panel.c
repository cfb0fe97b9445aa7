/* A panel file, laid out with the readings that follow a form feed. No source is really read. */

#include "clients/panel/file/alert.h"
#include "clients/panel/show/layout.h"
#include "clients/panel/sources/readers.h"
#include "tests/fuzz/fuzz.h"

static void give_readings(struct panel *panel, struct dice *lines)
{
	LIST_FOR_EACH(struct source, source, &panel->sources, link) {
		struct dice line = lines->left ? dice_until(lines, '\n')
					       : (struct dice){ (const uint8_t *)"42", 2 };
		struct reading reading = { 0 };

		source_take(source,
			    reading_from_bytes(&reading, (const char *)line.data, line.left),
			    &reading);
	}
	LIST_FOR_EACH(struct alert, alert, &panel->alerts, link)
		alert_judge(alert);
}

static void lay_out(const struct panel *panel)
{
	static const struct glass glasses[] = {
		{ GLASS_CHARACTER, 8, 1, 40, 8 },
		{ GLASS_MONO, 40, 8, 240, 64, 1 },
		{ GLASS_COLOR, 30, 15, 480, 480 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(glasses); i++) {
		LIST_FOR_EACH(struct page, page, &panel->pages, link)
			require(layout_sheets(panel, page, &glasses[i]) >= 1);
		LIST_FOR_EACH(struct item, item, &panel->items, link) {
			struct layout layout;

			layout_init(&layout, panel, item, &glasses[i]);
			layout_finish(&layout);
		}
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(panel_destroyp) struct panel *panel = NULL;
	struct dice readings = { data, size }, file = dice_until(&readings, '\f');
	struct ini *ini;
	size_t mistakes = 0;

	require(ini_from_text("panel", (const char *)file.data, file.left, &ini) == 0);
	require(panel_read(ini, &panel) == 0);
	while (ini_mistake(ini, mistakes))
		fuzz_require_lines(ini_mistake(ini, mistakes++));
	if (mistakes > 0)
		return 0;

	lay_out(panel);
	give_readings(panel, &readings);
	lay_out(panel);
	return 0;
}

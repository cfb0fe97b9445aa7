/* Seeded runs of random layers, on every ROM and on glass with one controller and with two. */

#include <stdio.h>

#include "common/color.h"
#include "daemon/render/cells/look.h"
#include "tests/unit/cells/rig.h"

enum { SEEDS = 48, STEPS = 60 };

#define PICK(seed, ...)                                             \
	({                                                          \
		const char *const choices_[] = { __VA_ARGS__ };     \
		choices_[random_below(seed, ARRAY_SIZE(choices_))]; \
	})

static void add_random_layer(struct rig *rig, uint64_t *seed)
{
	int row = (int)random_below(seed, 5) - 1, col = (int)random_below(seed, 20) - 3;
	const char *size = PICK(seed, "", "", "cols=1", "cols=7 rows=2", "width=23 height=11");
	const char *manner =
		PICK(seed, "", "align=right", "valign=middle", "overflow=wrap", "overflow=scroll",
		     "overflow=ellipsis", "background=transparent", "direction=up", "fit=cover");
	const char *text =
		PICK(seed, "", "plain text", "Zażółć", "gęślą jaźń", "Щука\n27°C", "~\\");
	double values[12];
	char options[96];

	snprintf(options, sizeof(options), "row=%d col=%d %s %s", row, col, size, manner);
	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		values[i] = random_below(seed, 101) / 100.0;

	enum content_kind kind = random_below(seed, CONTENT_KIND_COUNT);
	if (kind == CONTENT_IMAGE)
		rig_add_image(rig, 7, 9, COLOR_BLACK, options);
	else if (kind == CONTENT_CURSOR)
		rig_add_cursor(rig, SHAPE_BLOCK, options);
	else if (kind == CONTENT_BAR)
		rig_add_bar(rig, values[0], options);
	else if (kind == CONTENT_GRAPH)
		rig_add_graph(rig, values, ARRAY_SIZE(values), options);
	else if (kind == CONTENT_ICON)
		rig_add_icon(rig, random_below(seed, ICON_COUNT), options);
	else
		rig_add_words(rig, kind, kind == CONTENT_DIGITS ? "2:8" : text, options);
}

static void run(void (*check)(struct rig *rig, const struct snapshot *before))
{
	for (uint64_t start = 0; start < SEEDS; start++) {
		RIG(rig, start % 4, start % 3 ? 20 : 40, start % 5 ? 4 : 2);
		uint64_t seed = start;

		rig_compose(&rig);
		for (int step = 0; step < STEPS; step++) {
			struct snapshot before = rig.shot;

			if (random_below(&seed, 8) < rig.count)
				rig_remove(&rig, rig.stack[random_below(&seed, rig.count)]);
			else
				add_random_layer(&rig, &seed);
			rig_compose(&rig);
			before.image = NULL;
			check(&rig, &before);
		}
	}
}

static uint64_t slot_dots(const struct rig *rig, const struct cells *cells, int row, int slot)
{
	return dots_of_rows(cells->slots[row * rig->panel.banks / rig->panel.height][slot]);
}

static unsigned frames_compared;

static void check_against_fresh(struct rig *rig, UNUSED const struct snapshot *before)
{
	RIG(fresh, rig->panel.rom, rig->panel.width, rig->panel.height);

	for (size_t i = 0; i < rig->count; i++)
		rig_add_copy(&fresh, rig->stack[i]);
	rig_compose(&fresh);
	/* Large digits that went plain were short of slots, though they leave some free. */
	if (rig_slots_shown(&fresh) >= rig->panel.slots || strpbrk(rig_read(&fresh), ":8"))
		return;

	const struct image *image = rig->shot.image;
	assert_true(!memcmp(rig->shot.characters, fresh.shot.characters,
			    sizeof(fresh.shot.characters)));
	assert_true(!memcmp(image->pixels, fresh.shot.image->pixels,
			    sizeof(uint32_t) * image->width * image->height));
	frames_compared++;
}

TEST(while_slots_suffice_the_past_leaves_no_trace)
{
	run(check_against_fresh);
	assert_true(frames_compared > SEEDS * STEPS / 2);
}

static void check_codes(struct rig *rig, UNUSED const struct snapshot *before)
{
	for (int row = 0; row < rig->panel.height; row++) {
		for (int col = 0; col < rig->panel.width; col++) {
			uint32_t character = rig->shot.characters[row][col];
			int code = rig->frame.cells.codes[row][col];

			if (code >= rig->panel.slots) {
				assert_true(code >= rig->panel.first_rom_code);
				assert_int_equal(code, rom_code(&rig->panel, character));
			} else if (character < 0x500) {
				assert_true(slot_dots(rig, &rig->frame.cells, row, code) ==
					    look_font_dots(character));
			}
		}
	}
}

TEST(every_code_shows_what_its_cell_is_said_to_read)
{
	run(check_codes);
}

static void check_stillness(struct rig *rig, const struct snapshot *before)
{
	for (int row = 0; row < rig->panel.height; row++) {
		for (int col = 0; col < rig->panel.width; col++) {
			int was = before->cells.codes[row][col],
			    is = rig->frame.cells.codes[row][col];

			if (was < rig->panel.slots && is < rig->panel.slots &&
			    slot_dots(rig, &before->cells, row, was) ==
				    slot_dots(rig, &rig->frame.cells, row, is))
				assert_int_equal(is, was);
		}
	}
	assert_false(rig_compose(rig));
}

TEST(a_glyph_keeps_its_slot_and_a_still_scene_holds_still)
{
	run(check_stillness);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(while_slots_suffice_the_past_leaves_no_trace),
		cmocka_unit_test(every_code_shows_what_its_cell_is_said_to_read),
		cmocka_unit_test(a_glyph_keeps_its_slot_and_a_still_scene_holds_still),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* After any changes, drawing only the damage must give what drawing everything gives. */

#include <fcntl.h>
#include <sys/mman.h>

#include "protocol/errors.h"
#include "tests/unit/pixels/rig.h"

enum { WIDTH = 96, HEIGHT = 60, PLACES = 6, BUFFER_SIDE = 41 };

#define PICK(seed, ...)                                              \
	({                                                           \
		static const char *const words_[] = { __VA_ARGS__ }; \
		words_[random_below(seed, ARRAY_SIZE(words_))];      \
	})

static int random_length(uint64_t *seed, int least)
{
	if (random_below(seed, 24) == 0)
		return least < 0 && random_below(seed, 2) ? -32767 : 32767;
	return least + (int)random_below(seed, 80);
}

static struct style random_style(uint64_t *seed)
{
	static const char *const lengths[] = { "x", "y", "width", "height" };
	CLEANUP(buffer_finish) struct buffer options = { 0 };
	bool on_grid = random_below(seed, 3) == 0;

	if (on_grid)
		buffer_printf(&options, "row=%u col=%u ", random_below(seed, 3),
			      random_below(seed, 6));
	for (int i = on_grid ? 2 : 0; i < 4; i++)
		if (random_below(seed, 3))
			buffer_printf(&options, "%s=%d ", lengths[i],
				      random_length(seed, i < 2 ? -20 : 1));
	for (unsigned count = 1 + random_below(seed, 5); count > 0; count--)
		buffer_printf(&options, "%s ",
			      PICK(seed, "opacity=0.3", "opacity=0.8", "color=red", "color=#0f08",
				   "background=#00f", "background=white", "background=#f808",
				   "font=sans", "font=serif-bold", "font=fixed", "font_size=4",
				   "font_size=13", "font_size=40", "align=center", "align=right",
				   "valign=middle", "valign=bottom", "overflow=wrap",
				   "overflow=scroll", "overflow=scroll speed=40",
				   "overflow=ellipsis", "fit=contain", "fit=cover", "fit=stretch",
				   "fit=none", "dither=false", "direction=left", "direction=up",
				   "min=0.5", "max=-1"));
	return style_of(buffer_data(&options));
}

static void scribble(int fd, struct rect area, uint64_t *seed)
{
	uint8_t row[BUFFER_SIDE * 4];

	for (int y = area.y; y < area.y + area.height; y++) {
		for (int i = 0; i < area.width * 4; i++)
			row[i] = random_below(seed, 256);
		assert_true(pwrite(fd, row, area.width * 4, (y * BUFFER_SIDE + area.x) * 4) > 0);
	}
}

static struct content *random_buffer(uint64_t *seed)
{
	struct image_source source = { random_below(seed, 2) ? FORMAT_RGBA : FORMAT_BGRX,
				       BUFFER_SIDE, BUFFER_SIDE };
	struct content *content = content_create(CONTENT_IMAGE);
	CLEANUP(closep) int fd = memfd_create("test", MFD_ALLOW_SEALING);

	scribble(fd, (struct rect){ 0, 0, BUFFER_SIDE, BUFFER_SIDE }, seed);
	assert_int_equal(fcntl(fd, F_ADD_SEALS, F_SEAL_SHRINK), 0);
	assert_int_equal(image_from_memfd(&source, fd, &content->image, NULL), 0);
	return content;
}

static struct content *random_content(enum content_kind kind, uint64_t *seed)
{
	double values[120];

	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		values[i] = random_below(seed, 120) / 100.0 - 0.1;

	switch (kind) {
	case CONTENT_IMAGE:
		return random_buffer(seed);
	case CONTENT_CURSOR:
		return cursor_of(random_below(seed, 2));
	case CONTENT_BAR:
		return bar_of(values[0]);
	case CONTENT_GRAPH:
		return graph_of(values, random_below(seed, 2) ? random_below(seed, 4) : 120);
	case CONTENT_ICON:
		return icon_of(random_below(seed, ICON_COUNT));
	case CONTENT_DIGITS:
		return text_of(kind, PICK(seed, "12:34", "12:35", "12 35", " 9.5%", "-1°", ""));
	default:
		return text_of(kind, PICK(seed, "", "12:34", "12:35", "fjord ┼█ Ǻ",
					  "Wjord ┼\uE000 Ǻ", "one two three four five six seven\nb",
					  "one too three four five six seven\nc\n\nd"));
	}
}

/* A QR code may not fit, and then the layer stays as it was. */
static void try(struct rig *rig, int place, struct content *content, struct style style)
{
	bool is_qr = content && content->kind == CONTENT_QR;
	int r = rig_try(rig, place, content, style);

	assert_true(r == 0 || (is_qr && r == ERROR_INVALID_PARAMETER));
}

static void change_buffer(struct rig *rig, struct rig_layer *layer, uint64_t *seed)
{
	struct rect area = { .width = 1 + random_below(seed, 9),
			     .height = 1 + random_below(seed, 9) };

	area.x = random_below(seed, BUFFER_SIDE - area.width + 1);
	area.y = random_below(seed, BUFFER_SIDE - area.height + 1);
	scribble(layer->content->image->fd, area, seed);
	assert_int_equal(image_refresh(layer->content->image, area, NULL), 0);
	rig->renderer->ops->image_changed(rig->renderer, layer->view, area);
}

static void change_glyph(struct rig *rig, uint64_t *seed)
{
	glyphs_put(&rig->glyphs, &(struct glyph){ 0xE000, '?', { 1, random_below(seed, 32) } });
	for (int place = 0; place < PLACES; place++)
		if (rig->layers[place])
			try(rig, place, content_ref(rig->layers[place]->content),
			    rig->layers[place]->style);
}

static void change(struct rig *rig, uint64_t *seed)
{
	int place = random_below(seed, PLACES), way = random_below(seed, 16);
	struct rig_layer *layer = rig->layers[place];
	struct renderer *renderer = rig->renderer;

	if (!layer || way < 2) {
		struct content *content = random_content(
			random_below(seed, 3) ? random_below(seed, CONTENT_KIND_COUNT)
					      : random_below(seed, 2),
			seed);

		try(rig, place, content, random_style(seed));
	} else if (way < 4) {
		try(rig, place, NULL, layer->style);
	} else if (way < 6) {
		try(rig, place, content_ref(layer->content), random_style(seed));
	} else if (way < 7) {
		change_glyph(rig, seed);
	} else if (way < 8) {
		layer->view->dark = random_below(seed, 2);
		layer->view->pressed = random_below(seed, 2);
		layer->view->focused = random_below(seed, 2);
		renderer->ops->damage(renderer, layer->view, layer->view);
	} else if (layer->content->kind == CONTENT_IMAGE) {
		change_buffer(rig, layer, seed);
	} else if (way < 11) {
		renderer->ops->animate(renderer, layer->view, random_below(seed, 9 * USEC_PER_SEC));
	} else {
		try(rig, place, random_content(layer->content->kind, seed), layer->style);
	}
}

static bool frames_equal(const struct frame *a, const struct frame *b)
{
	if (a->kind == GLASS_MONO)
		return memcmp(a->pages, b->pages, DIV_ROUND_UP(HEIGHT, 8) * WIDTH) == 0;
	return memcmp(a->pixels, b->pixels, WIDTH * HEIGHT * sizeof(*a->pixels)) == 0;
}

static void run(enum glass_kind kind, int number)
{
	static const char *const mirrors[] = { "no", "x", "y" };
	/* What the module has: it learns only of the frame's damage. */
	CLEANUP(frame_finish) struct frame sent;
	uint64_t seed = number;
	char keys[64];

	snprintf(keys, sizeof(keys), "rotate = %d\nmirror = %s", number % 4 * 90,
		 mirrors[number % 3]);
	RIG(rig, ((struct panel_info){ kind, WIDTH, HEIGHT, number % 5 < 2 }), keys);
	assert_int_equal(frame_init(&sent, kind, WIDTH, HEIGHT), 0);

	for (int step = 0; step < 150; step++) {
		for (unsigned count = 1 + random_below(&seed, 2); count > 0; count--)
			change(&rig, &seed);
		rig_draw(&rig);
		frame_take(&sent, &rig.frame);

		/* A layer over everything comes and goes, so that all is drawn afresh. */
		rig_set(&rig, PLACES, text_of(CONTENT_TEXT, ""), "width=999 height=999");
		rig_set(&rig, PLACES, NULL, "x=0");
		rig_draw(&rig);
		if (!frames_equal(&sent, &rig.frame))
			fail_msg("seed %d differs after step %d", number, step);
	}
}

TEST(damage_is_enough_on_mono_glass)
{
	for (int number = 0; number < 12; number++)
		run(GLASS_MONO, number);
}

TEST(damage_is_enough_on_colour_glass)
{
	for (int number = 12; number < 24; number++)
		run(GLASS_COLOR, number);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(damage_is_enough_on_mono_glass),
		cmocka_unit_test(damage_is_enough_on_colour_glass),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

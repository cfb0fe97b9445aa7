#include "tests/unit/character/rig.h"

#include "backends/controllers/controllers.h"
#include "tests/support/ini_text.h"

#define GPIO_4 .rs = 25, .enable = { 24, 27 }, .data = { 23, 17, 18, 22 }, .data_count = 4
#define GPIO_4_KEYS "rs = 25\ndata = 23 17 18 22\n"
#define GPIO_ENABLES                                \
	{                                           \
		"enable = 24\n", "enable = 24 27\n" \
	}
#define BACKPACK(rs_, rw_, e1, e2, d4, d5, d6, d7) \
	.rs = (rs_), .rw = (rw_), .enable = { e1, e2 }, .data = { d4, d5, d6, d7 }, .data_count = 4
#define LIGHT(bit, low) .light = { bit }, .light_count = 1, .light_active_low = (low)

/* clang-format off */
static const struct rig_wires all_wires[WIRES_COUNT] = {
	[WIRES_GPIO_4] = { "4-bit GPIO", GPIO_4_KEYS, GPIO_ENABLES,
		.wiring = { GPIO_4, .rw = -1 } },
	[WIRES_GPIO_4_GROUNDED] = { "4-bit GPIO, DB0-DB3 grounded", GPIO_4_KEYS "rw = 26\n",
		GPIO_ENABLES, .wiring = { GPIO_4, .rw = 26, .unused_data_grounded = true } },
	[WIRES_GPIO_8] = { "8-bit GPIO", "rs = 25\ndata = 5 6 12 13 23 17 18 22\n", GPIO_ENABLES,
		.wiring = { .rs = 25, .rw = -1, .enable = { 24, 27 },
			    .data = { 5, 6, 12, 13, 23, 17, 18, 22 }, .data_count = 8 } },
	[WIRES_ST7032_GPIO] = { "ST7032 on GPIO", GPIO_4_KEYS, GPIO_ENABLES, LCD_ST7032_NORMAL,
		.wiring = { GPIO_4, .rw = -1 } },
	[WIRES_PCF8574] = { "PCF8574", "", .address = 0x27,
		.wiring = { BACKPACK(0, 1, 2, 1, 4, 5, 6, 7), LIGHT(3, false) } },
	[WIRES_LCM1602] = { "lcm1602", "backpack = lcm1602\naddress = 0x3F\n", .address = 0x3F,
		.wiring = { BACKPACK(0, 1, 2, 1, 4, 5, 6, 7), LIGHT(3, true) } },
	[WIRES_MJKDZ] = { "mjkdz", "backpack = mjkdz\n", .address = 0x27,
		.wiring = { BACKPACK(6, 5, 4, 5, 0, 1, 2, 3), LIGHT(7, true) } },
	[WIRES_LCDXIO] = { "lcdxio", "backpack = lcdxio\n", .address = 0x27,
		.wiring = { BACKPACK(4, 5, 6, 5, 0, 1, 2, 3), LIGHT(7, true) } },
	[WIRES_MCP23008] = { "MCP23008", "expander = mcp23008\n",
		.address = 0x20, .expander = LCD_MCP23008,
		.wiring = { BACKPACK(1, -1, 2, 0, 3, 4, 5, 6), LIGHT(7, false) } },
	[WIRES_WIDEHK] = { "widehk", "backpack = widehk\n",
		.address = 0x20, .expander = LCD_MCP23008,
		.wiring = { BACKPACK(4, 5, 7, 5, 0, 1, 2, 3), LIGHT(6, false) } },
	[WIRES_MCP23017] = { "MCP23017", "expander = mcp23017\n",
		.address = 0x20, .expander = LCD_MCP23017,
		.wiring = { BACKPACK(15, 14, 13, 14, 12, 11, 10, 9),
			    .light = { 6, 7, 8 }, .light_count = 3, .light_active_low = true } },
	[WIRES_MCP23017_PORT_A] = { "MCP23017, port A",
		"expander = mcp23017\nrs = 4\nrw = 9\ndata = 0 1 2 3\nbacklight_bit = 8\n"
		"backlight_bit_active_low = no\n", { "enable = 5\n", "enable = 5 6\n" },
		.address = 0x20, .expander = LCD_MCP23017,
		.wiring = { BACKPACK(4, 9, 5, 6, 0, 1, 2, 3), LIGHT(8, false) } },
	[WIRES_ST7032I] = { "ST7032i", "expander = none\n",
		.family = LCD_ST7032_EXTENDED, .address = 0x3E },
};
/* clang-format on */

static void attach_model(struct rig *rig, const struct rig_wires *wires, struct rig_glass glass,
			 unsigned oscillator_hz)
{
	bool hd44780 = wires->family == LCD_HD44780;
	struct lcd_wiring wiring = wires->wiring;
	struct lcd_spec spec = {
		.family = wires->family,
		.oscillator_hz = oscillator_hz
					 ?: hd44780 ? 190000
						    : 350000,
		.cols = glass.cols,
		.rows = glass.rows,
		.split = glass.cols == 16 && glass.rows == 1 && !glass.linear,
		.slots = hd44780 ? 8 : 6,
	};

	if (glass.cols * glass.rows == 160 && wiring.rw == (int)wiring.enable[1])
		wiring.rw = -1;

	if (wires->family == LCD_ST7032_EXTENDED)
		rig->glass = lcd_attach_st7032i(rig->sim, &spec, wires->address);
	else if (wires->address)
		rig->glass = lcd_attach_expander(rig->sim, &spec, &wiring, wires->expander,
						 wires->address);
	else
		rig->glass = lcd_attach_gpio(rig->sim, &spec, &wiring);
	assert_non_null(rig->glass);
}

static void create_panel(struct rig *rig, const struct rig_wires *wires, struct rig_glass glass,
			 struct rig_options options)
{
	char keys[512];

	(void)snprintf(keys, sizeof(keys), "size = %dx%d\n%s%s%s%s", glass.cols, glass.rows,
		       glass.linear ? "layout = linear\n" : "", wires->keys,
		       wires->enable_keys[glass.cols * glass.rows == 160] ?: "",
		       options.keys ?: "");
	INI_TEXT(text, keys);
	struct driver_context context = { text.settings, wires->address ? "i2c" : "gpio",
					  options.board ?: sim_board(rig->sim), NULL };
	const struct controller *controller =
		wires->family == LCD_HD44780 ? &hd44780_controller : &st7032_controller;

	int r = controller->create(&context, &rig->panel);
	settings_refuse_unknown(text.settings);
	assert_string_equal(ini_text_mistakes(&text), "");
	assert_int_equal(r, 0);
}

void rig_init(struct rig *rig, int wires, struct rig_glass glass, struct rig_options options)
{
	unsigned hz = options.hz ?: 100000;
	size_t write_max = options.write_max ?: 8192;

	*rig = (struct rig){ .seed = (wires * 50 + glass.cols) * 5 + glass.rows + hz + write_max };
	(void)snprintf(rig->name, sizeof(rig->name), "%dx%d on %s (%u Hz, %zu bytes at once)",
		       glass.cols, glass.rows, all_wires[wires].name, hz, write_max);

	assert_int_equal(sim_create(&rig->sim), 0);
	sim_set_i2c(rig->sim, hz, write_max);
	attach_model(rig, &all_wires[wires], glass, options.oscillator_hz);
	create_panel(rig, &all_wires[wires], glass, options);
	assert_int_equal(frame_init(&rig->frame, GLASS_CHARACTER, glass.cols, glass.rows), 0);
}

void rig_finish(struct rig *rig)
{
	rig->panel->ops->stop(rig->panel);
	rig->panel->ops->destroy(rig->panel);
	sim_destroy(rig->sim);
	frame_finish(&rig->frame);
}

static void check_one(void (*check)(struct rig *rig), int wires, struct rig_glass glass,
		      struct rig_options options)
{
	if (wires == WIRES_ST7032I && glass.cols * glass.rows == 160)
		return;

	RIG(rig, wires, glass, options);
	rig_start(&rig);
	check(&rig);
}

void rig_for_all(void (*check)(struct rig *rig))
{
	static const struct rig_glass glasses[] = {
		{ 8, 1 },  { 16, 1 }, { 16, 1, true }, { 8, 2 },  { 16, 2 },
		{ 24, 2 }, { 40, 2 }, { 16, 4 },       { 20, 4 }, { 40, 4 },
	};
	static const struct rig_options adapters[] = {
		{ .hz = 400000 },
		{ .hz = 400000, .write_max = 33 },
		{ .hz = 400000, .write_max = 3 },
		{ .hz = 100000, .write_max = 2 },
	};
	static const int i2c_wires[] = { WIRES_PCF8574, WIRES_MCP23008, WIRES_MCP23017,
					 WIRES_ST7032I };

	for (int wires = 0; wires < WIRES_COUNT; wires++)
		for (size_t i = 0; i < ARRAY_SIZE(glasses); i++)
			check_one(check, wires, glasses[i], (struct rig_options){ 0 });

	for (size_t w = 0; w < ARRAY_SIZE(i2c_wires); w++) {
		for (size_t i = 0; i < ARRAY_SIZE(adapters); i++) {
			check_one(check, i2c_wires[w], (struct rig_glass){ 16, 2 }, adapters[i]);
			check_one(check, i2c_wires[w], (struct rig_glass){ 40, 4 }, adapters[i]);
		}
	}
	check_one(check, WIRES_PCF8574, (struct rig_glass){ 16, 2 },
		  (struct rig_options){ .hz = 400000, .write_max = 1 });
}

void rig_start(struct rig *rig)
{
	struct error error;

	if (rig->panel->ops->start(rig->panel, &error) < 0)
		fail_msg("%s: %s", rig->name, error.text);
}

void rig_flush(struct rig *rig)
{
	struct error error;

	if (rig->panel->ops->flush(rig->panel, &rig->frame, &error) < 0)
		fail_msg("%s: %s", rig->name, error.text);
}

bool rig_repair_step(struct rig *rig, unsigned step)
{
	struct error error;
	int r = rig->panel->ops->repair(rig->panel, &rig->frame, step, &error);

	if (r < 0)
		fail_msg("%s: %s", rig->name, error.text);
	return r > 0;
}

void rig_repair(struct rig *rig)
{
	for (unsigned step = 0; rig_repair_step(rig, step); step++)
		assert_in_range(step, 0, 99);
}

static void shuffle_cells(struct rig *rig)
{
	struct frame *frame = &rig->frame;
	uint64_t *seed = &rig->seed;
	int slots = rig->panel->info.slots;
	unsigned count =
		random_below(seed, random_below(seed, 3) ? 6 : frame->width * frame->height);

	while (count--) {
		uint8_t *row = frame->cells.codes[random_below(seed, frame->height)];
		unsigned col = random_below(seed, frame->width);

		row[col] = random_below(seed, 2) ? random_below(seed, slots)
						 : 0x10 + random_below(seed, 0xF0);
	}
	for (int bank = 0; bank < rig->panel->info.banks; bank++)
		for (int slot = 0; slot < slots; slot++)
			for (unsigned n = random_below(seed, 2) * random_below(seed, 9); n; n--) {
				unsigned y = random_below(seed, CELL_HEIGHT);

				frame->cells.slots[bank][slot][y] = random_below(seed, 32);
			}
}

void rig_shuffle(struct rig *rig)
{
	static const uint32_t lights[] = { 0, 0xFFFFFF, 0x010101, 0xFF0000, 0x00FF00, 0x000020 };
	struct frame *frame = &rig->frame;
	uint64_t *seed = &rig->seed;

	shuffle_cells(rig);
	if (random_below(seed, 2)) {
		frame->cells.cursor = random_below(seed, 3);
		frame->cells.cursor_row = random_below(seed, frame->height);
		frame->cells.cursor_col = random_below(seed, frame->width);
	}
	if (random_below(seed, 3) == 0) {
		frame->light = lights[random_below(seed, ARRAY_SIZE(lights))];
		frame->contrast = random_below(seed, 101) / 100.0;
	}
	frame->asleep = random_below(seed, 10) == 0;
}

void rig_assert_right(struct rig *rig)
{
	const char *fault;

	if (sim_faults(rig->sim, &fault))
		fail_msg("%s: %s", rig->name, fault);
	if (!sim_shows(rig->sim, &rig->frame))
		fail_msg("%s: the glass does not show the frame", rig->name);
}

uint64_t rig_now(const struct rig *rig)
{
	return board_now(sim_board(rig->sim));
}

#include "backends/sim/character/lcd_glass.h"

void lcd_glass_init(struct lcd_glass *glass, struct sim *sim, const struct lcd_spec *spec)
{
	glass->spec = *spec;
	glass->chip_count = DIV_ROUND_UP(spec->cols * spec->rows, LCD_DDRAM_SIZE);
	for (int i = 0; i < glass->chip_count; i++)
		lcd_chip_init(&glass->chips[i], sim, spec->family, spec->oscillator_hz);
}

void lcd_glass_changed(const struct lcd_glass *glass)
{
	if (glass->watch)
		glass->watch(glass, glass->watch_data);
}

static struct lcd_pins pins_of(const struct lcd_wiring *wiring, int chip, uint64_t levels)
{
	struct lcd_pins pins = {
		.rs = levels >> wiring->rs & 1,
		.rw = wiring->rw >= 0 && levels >> wiring->rw & 1,
		.enable = levels >> wiring->enable[chip] & 1,
		.data = wiring->data_count == 4 && !wiring->unused_data_grounded ? 0x0F : 0,
	};

	for (size_t i = 0; i < wiring->data_count; i++)
		pins.data |= (levels >> wiring->data[i] & 1) << (8 - wiring->data_count + i);
	return pins;
}

void lcd_glass_find(struct lcd_glass *glass, uint64_t levels)
{
	for (int i = 0; i < glass->chip_count; i++)
		lcd_port_find(&glass->ports[i], &glass->chips[i],
			      pins_of(&glass->wiring, i, levels));
}

void lcd_glass_drive(struct model *model, uint64_t now, uint64_t levels)
{
	struct lcd_glass *glass = CONTAINER_OF(model, struct lcd_glass, model);

	for (int i = 0; i < glass->chip_count; i++)
		lcd_port_drive(&glass->ports[i], &glass->chips[i], now,
			       pins_of(&glass->wiring, i, levels));
	lcd_glass_changed(glass);
}

/* The wrong duty, a tall font or a dead supply spoils every cell. */
static bool drives_glass(const struct lcd_chip *chip, bool two_lines)
{
	const struct lcd_state *s = &chip->state;

	if (!s->on || s->two_lines != two_lines)
		return false;
	if (chip->family == LCD_ST7032_EXTENDED)
		return !s->tall && s->supply.follower && !s->supply.quarter_bias;
	return !s->tall || two_lines || chip->family == LCD_ST7032_NORMAL;
}

/*
 * A controller drives one line of 80 characters or two of 40. Four rows on one controller are its
 * two lines cut in half and stacked; a split row is the starts of both lines side by side.
 */
struct lcd_look lcd_glass_look(const struct lcd_glass *glass, int row, int col)
{
	const struct lcd_spec *spec = &glass->spec;
	int rows = spec->rows / glass->chip_count;
	const struct lcd_chip *chip = &glass->chips[row / rows];
	const struct lcd_state *s = &chip->state;
	struct lcd_look look = { .code = -1 };

	if (!drives_glass(chip, rows > 1 || spec->split))
		return look;

	int line = spec->split ? col / (spec->cols / 2) : row % 2;
	int place = spec->split ? col % (spec->cols / 2) : row % rows / 2 * spec->cols + col;
	int length = s->two_lines ? LCD_DDRAM_SIZE / 2 : LCD_DDRAM_SIZE;
	int index = line * length + (place + (int)s->shift) % length;

	look.code = s->ddram[index];
	for (int y = 0; look.code < spec->slots && y < CELL_HEIGHT; y++)
		look.dots[y] = s->cgram[look.code * CELL_HEIGHT + y] & 0x1F;

	/* The HD44780U also shows a "meaningless" cursor while the counter is in CGRAM. */
	if (s->memory == LCD_IN_DDRAM ? lcd_chip_counter_index(chip) == index
				      : (int)s->counter == index) {
		look.underline = s->underline;
		look.blink = s->blink;
	}
	return look;
}

static bool cell_shows(const struct lcd_glass *glass, const struct cells *cells, int row, int col)
{
	struct lcd_look look = lcd_glass_look(glass, row, col);
	bool at_cursor = row == cells->cursor_row && col == cells->cursor_col;
	int bank = row * glass->chip_count / glass->spec.rows;

	if (look.code != cells->codes[row][col])
		return false;
	for (int y = 0; look.code < glass->spec.slots && y < CELL_HEIGHT; y++)
		if (look.dots[y] != (cells->slots[bank][look.code][y] & 0x1F))
			return false;
	return look.underline == (at_cursor && cells->cursor == CURSOR_UNDERLINE) &&
	       look.blink == (at_cursor && cells->cursor == CURSOR_BLOCK);
}

bool lcd_glass_shows(struct model *model, const struct frame *frame)
{
	const struct lcd_glass *glass = CONTAINER_OF(model, struct lcd_glass, model);

	if (frame->asleep)
		return !glass->chips[0].state.on && !glass->chips[glass->chip_count - 1].state.on;

	for (int row = 0; row < glass->spec.rows; row++)
		for (int col = 0; col < glass->spec.cols; col++)
			if (!cell_shows(glass, &frame->cells, row, col))
				return false;
	return true;
}

void lcd_glass_scramble(struct model *model, unsigned seed)
{
	struct lcd_glass *glass = CONTAINER_OF(model, struct lcd_glass, model);

	for (int i = 0; i < glass->chip_count; i++)
		lcd_chip_scramble(&glass->chips[i], &seed);
}

void lcd_glass_power_cycle(struct model *model, UNUSED uint64_t now)
{
	struct lcd_glass *glass = CONTAINER_OF(model, struct lcd_glass, model);

	for (int i = 0; i < glass->chip_count; i++)
		lcd_chip_reset(&glass->chips[i]);
}

void lcd_glass_destroy(struct model *model)
{
	free(CONTAINER_OF(model, struct lcd_glass, model));
}

struct lcd_glass *lcd_attach_gpio(struct sim *sim, const struct lcd_spec *spec,
				  const struct lcd_wiring *wiring)
{
	static const struct model_ops ops = {
		.pins = lcd_glass_drive,
		.shows = lcd_glass_shows,
		.scramble = lcd_glass_scramble,
		.power_cycle = lcd_glass_power_cycle,
		.destroy = lcd_glass_destroy,
	};
	struct lcd_glass *glass = calloc(1, sizeof(*glass));

	if (!glass)
		return NULL;
	glass->model.ops = &ops;
	glass->wiring = *wiring;
	lcd_glass_init(glass, sim, spec);
	lcd_glass_find(glass, 0);
	return sim_attach(sim, &glass->model) < 0 ? NULL : glass;
}

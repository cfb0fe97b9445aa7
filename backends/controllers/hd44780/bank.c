#include "backends/controllers/hd44780/bank.h"

#include <assert.h>
#include <string.h>

void hd44780_bank_reset(struct hd44780_bank *bank, const struct hd44780_glass *glass, int index,
			int bridge)
{
	bank->glass = glass;
	bank->index = index;
	bank->bridge = bridge;
	memset(bank->codes, ' ', sizeof(bank->codes));
	bank->loaded = 0;
	bank->counter = HD44780_DDRAM;
	bank->control = bank->wanted_control = HD44780_CONTROL;
	bank->cursor = HD44780_UNKNOWN;
	bank->queued = 0;
}

void hd44780_bank_put(struct hd44780_bank *bank, enum hd44780_kind kind, uint8_t byte,
		      uint32_t busy)
{
	assert(bank->queued < HD44780_QUEUE_MAX);
	bank->queue[bank->queued++] = (struct hd44780_write){ kind, byte, busy };
}

void hd44780_bank_command(struct hd44780_bank *bank, uint8_t byte)
{
	hd44780_bank_put(bank, HD44780_COMMAND, byte, bank->glass->timing.command);
}

static void set_control(struct hd44780_bank *bank, uint8_t control)
{
	if (control != bank->control)
		hd44780_bank_command(bank, control);
	bank->control = control;
}

/* The cursor is wherever the counter is, so it hides before that goes anywhere but its place. */
static void move_counter(struct hd44780_bank *bank, int counter)
{
	if (counter != bank->cursor)
		set_control(bank, bank->control & ~HD44780_CONTROL_CURSOR);
	bank->counter = counter;
}

static void seek(struct hd44780_bank *bank, int counter)
{
	if (counter == bank->counter)
		return;
	move_counter(bank, counter);
	hd44780_bank_command(bank, counter);
}

static int counter_at(const struct hd44780_bank *bank, int cell)
{
	return HD44780_DDRAM | bank->glass->places[cell].address;
}

static int counter_after(const struct hd44780_bank *bank, int cell)
{
	return HD44780_DDRAM | hd44780_glass_next(bank->glass, bank->glass->places[cell].address);
}

static void put_cell(struct hd44780_bank *bank, int cell, uint8_t code)
{
	seek(bank, counter_at(bank, cell));
	move_counter(bank, counter_after(bank, cell));
	hd44780_bank_put(bank, HD44780_DATA, code, bank->glass->timing.data);
	bank->codes[cell] = code;
}

/* The cell from which writing on to this one is cheaper than an address; else itself. */
static int bridge_start(const struct hd44780_bank *bank, int cell)
{
	for (int from = cell - 1; from >= MAX(cell - bank->bridge, 0); from--) {
		if (counter_after(bank, from) != counter_at(bank, from + 1))
			break;
		if (counter_at(bank, from) == bank->counter)
			return from;
	}
	return cell;
}

static void write_cell(struct hd44780_bank *bank, int cell, uint8_t code)
{
	for (int from = bridge_start(bank, cell); from < cell; from++)
		put_cell(bank, from, bank->codes[from]);
	put_cell(bank, cell, code);
}

/* Writes the rows from the first to the last that differ, or all if the slot is unknown. */
static void write_glyph(struct hd44780_bank *bank, int slot, const uint8_t *rows)
{
	uint8_t *held = bank->glyphs[slot];
	int first = 0, end = CELL_HEIGHT;

	if (bank->loaded >> slot & 1) {
		while (first < end && held[first] == rows[first])
			first++;
		while (first < end && held[end - 1] == rows[end - 1])
			end--;
	}
	seek(bank, HD44780_CGRAM + slot * CELL_HEIGHT + first);
	for (int y = first; y < end; y++) {
		hd44780_bank_put(bank, HD44780_DATA, rows[y], bank->glass->timing.data);
		held[y] = rows[y];
	}
	/* Past the last row it must not be taken for DDRAM's first address, the next command. */
	bank->counter += end - first;
	if (bank->counter == HD44780_DDRAM)
		bank->counter = HD44780_UNKNOWN;
	bank->loaded |= 1U << slot;
}

/* The slot that a code shows, as a set. */
static unsigned slot_of(const struct hd44780_bank *bank, uint8_t code)
{
	return code < bank->glass->slots ? 1U << code : 0;
}

static unsigned slots_in(const struct hd44780_bank *bank, const uint8_t *codes)
{
	unsigned slots = 0;

	for (int cell = 0; cell < bank->glass->place_count; cell++)
		slots |= slot_of(bank, codes[cell]);
	return slots;
}

/* The slots shown in some cell that is to show something else. */
static unsigned slots_being_left(const struct hd44780_bank *bank, const uint8_t *wanted)
{
	unsigned slots = 0;

	for (int cell = 0; cell < bank->glass->place_count; cell++)
		if (bank->codes[cell] != wanted[cell])
			slots |= slot_of(bank, bank->codes[cell]);
	return slots;
}

static unsigned slots_to_load(const struct hd44780_bank *bank, const uint8_t *wanted,
			      const uint8_t (*glyphs)[CELL_HEIGHT])
{
	unsigned right = 0;

	for (int slot = 0; slot < bank->glass->slots; slot++)
		if (bank->loaded >> slot & 1 &&
		    memcmp(bank->glyphs[slot], glyphs[slot], CELL_HEIGHT) == 0)
			right |= 1U << slot;
	return slots_in(bank, wanted) & ~right;
}

static void vacate(struct hd44780_bank *bank, const uint8_t *wanted, int slot)
{
	for (int cell = 0; cell < bank->glass->place_count; cell++)
		if (bank->codes[cell] == slot && wanted[cell] != slot)
			write_cell(bank, cell, ' ');
}

/*
 * No cell ever shows a wrong glyph: a slot is loaded only once the cells that leave it have gone,
 * and a cell takes a slot only once that is loaded. Where these wait for each other in a circle,
 * the cells of one slot are blank for a moment.
 */
static void write_changes(struct hd44780_bank *bank, const uint8_t *wanted,
			  const uint8_t (*glyphs)[CELL_HEIGHT])
{
	unsigned pending = slots_to_load(bank, wanted, glyphs);

	do {
		unsigned free_now = pending & ~slots_being_left(bank, wanted);

		for (int slot = 0; slot < bank->glass->slots; slot++)
			if (free_now >> slot & 1)
				write_glyph(bank, slot, glyphs[slot]);
		pending &= ~free_now;

		for (int cell = 0; cell < bank->glass->place_count; cell++)
			if (bank->codes[cell] != wanted[cell] &&
			    !(slot_of(bank, wanted[cell]) & pending))
				write_cell(bank, cell, wanted[cell]);

		if (pending && !(pending & ~slots_being_left(bank, wanted)))
			vacate(bank, wanted, __builtin_ctz(pending));
	} while (pending);
}

static void want_cursor(struct hd44780_bank *bank, const struct frame *frame, int first_row)
{
	const struct hd44780_glass *glass = bank->glass;
	const struct cells *cells = &frame->cells;
	struct rect mine = { 0, first_row, glass->cols, glass->rows / glass->banks };

	bank->wanted_control = HD44780_CONTROL | (frame->asleep ? 0 : HD44780_CONTROL_ON);
	bank->cursor = HD44780_UNKNOWN;
	if (frame->asleep || cells->cursor == CURSOR_NONE ||
	    !rect_holds(mine, cells->cursor_col, cells->cursor_row))
		return;

	bank->wanted_control |=
		cells->cursor == CURSOR_BLOCK ? HD44780_CONTROL_BLINK : HD44780_CONTROL_UNDERLINE;
	bank->cursor = HD44780_DDRAM | hd44780_glass_address(glass, cells->cursor_row - first_row,
							     cells->cursor_col);
}

void hd44780_bank_update(struct hd44780_bank *bank, const struct frame *frame)
{
	const struct hd44780_glass *glass = bank->glass;
	int first_row = bank->index * glass->rows / glass->banks;
	uint8_t wanted[HD44780_CELLS_MAX] = { 0 };

	for (int cell = 0; cell < glass->place_count; cell++) {
		struct hd44780_place place = glass->places[cell];

		wanted[cell] = frame->cells.codes[first_row + place.row][place.col];
	}

	/* What goes off does so first; what comes on waits for hd44780_bank_settle(). */
	want_cursor(bank, frame, first_row);
	set_control(bank, bank->control & bank->wanted_control);
	write_changes(bank, wanted, frame->cells.slots[bank->index]);
}

void hd44780_bank_settle(struct hd44780_bank *bank)
{
	if (bank->cursor != HD44780_UNKNOWN)
		seek(bank, bank->cursor);
	set_control(bank, bank->wanted_control);
}

void hd44780_bank_rewrite_slot(struct hd44780_bank *bank, int slot)
{
	/* One that no cell shows is loaded afresh when it is next needed. */
	bank->loaded &= ~(1U << slot);
	if (slots_in(bank, bank->codes) >> slot & 1)
		write_glyph(bank, slot, bank->glyphs[slot]);
}

void hd44780_bank_rewrite_cells(struct hd44780_bank *bank, int first, int count)
{
	for (int cell = first; cell < MIN(first + count, bank->glass->place_count); cell++)
		put_cell(bank, cell, bank->codes[cell]);
}

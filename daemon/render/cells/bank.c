#include "daemon/render/cells/bank.h"

void bank_init(struct bank *bank, const struct panel_info *panel, int index)
{
	int rows = panel->height / panel->banks;

	*bank = (struct bank){ panel, index * rows, rows, { .count = panel->slots } };
}

/* The cells of a bank that the ROM cannot serve, in reading order. Mostly there are none. */
struct needy {
	const struct canvas_cell *cells[CELL_ROWS_MAX * CELL_COLS_MAX];
	int count;
};

static void find_needy(const struct bank *bank, const struct canvas *canvas, struct needy *needy)
{
	needy->count = 0;
	for (int y = bank->first_row; y < bank->first_row + bank->rows; y++) {
		for (int x = 0; x < bank->panel->width; x++) {
			const struct canvas_cell *cell = &canvas->cells[y][x];

			if (cell->look.code == NO_CODE || cell->resting.code == NO_CODE)
				needy->cells[needy->count++] = cell;
		}
	}
}

static void keep_slots(struct bank *bank, const struct needy *needy)
{
	for (int i = 0; i < needy->count; i++) {
		const struct canvas_cell *cell = needy->cells[i];

		if (cell->look.code == NO_CODE)
			slots_keep(&bank->slots, cell->look.dots);
		if (cell->resting.code == NO_CODE)
			slots_keep(&bank->slots, cell->resting.dots);
	}
}

static bool claim_slots(struct bank *bank, const struct needy *needy, enum look_kind kind)
{
	bool starved = false;

	for (int i = 0; i < needy->count; i++) {
		const struct canvas_cell *cell = needy->cells[i];

		if (cell->look.code != NO_CODE || cell->look.kind != kind)
			continue;
		if (!slots_claim(&bank->slots, cell->look.dots) && kind == LOOK_PIECE)
			starved = cell->view->starved = true;
	}
	return starved;
}

/* If only some heights get a slot, these leave the least distance to all the others. */
static void claim_levels(struct bank *bank, const struct needy *needy)
{
	static const int levels[] = { 4, 6, 2, 3, 5, 7 };

	for (size_t n = 0; n < ARRAY_SIZE(levels); n++) {
		uint64_t dots = dots_of_level(levels[n]);

		for (int i = 0; i < needy->count; i++)
			if (needy->cells[i]->look.dots == dots)
				(void)slots_claim(&bank->slots, dots);
	}
}

bool bank_assign(struct bank *bank, const struct canvas *canvas)
{
	struct needy needy;
	bool starved = false;

	find_needy(bank, canvas, &needy);
	slots_next_frame(&bank->slots);
	keep_slots(bank, &needy);
	for (enum look_kind kind = 0; kind < LOOK_KIND_COUNT; kind++) {
		if (kind == LOOK_LEVEL)
			claim_levels(bank, &needy);
		starved |= claim_slots(bank, &needy, kind);
	}
	return starved;
}

/* Gives the look its slot's code, if it needs one. Returns whether it can be shown. */
static bool settle(const struct bank *bank, struct look *look)
{
	if (look->code != NO_CODE)
		return true;

	int slot = slots_find(&bank->slots, look->dots);
	if (slot != NO_SLOT)
		look->code = slot;
	return slot != NO_SLOT;
}

/* Besides those in slots, the ROM has three levels: a space, an underscore and a block. */
static struct look nearest_level(const struct bank *bank, uint64_t dots)
{
	int wanted = MAX((dots_ink(dots) + CELL_WIDTH / 2) / CELL_WIDTH, 1);

	for (int step = 0;; step++) {
		int level = step % 2 ? wanted - (step + 1) / 2 : wanted + step / 2;
		struct look look = look_of_level(bank->panel, level);

		if (settle(bank, &look))
			return look;
		if (level == 1 || level == CELL_HEIGHT)
			return look_of_stand_in(bank->panel, look.fallback);
	}
}

struct look bank_resolve(const struct bank *bank, struct look look)
{
	if (settle(bank, &look))
		return look;
	if (look.kind == LOOK_LEVEL)
		return nearest_level(bank, look.dots);

	/* A fallback claims no slot, but may share one, as a full block often can. */
	struct look fallback = look_of_character(bank->panel, NULL, look.fallback);
	return settle(bank, &fallback) ? fallback : look_of_stand_in(bank->panel, look.fallback);
}

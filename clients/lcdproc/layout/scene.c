#include "clients/lcdproc/layout/scene.h"

#include <errno.h>
#include <string.h>

#include "clients/lcdproc/layout/views.h"
#include "clients/lcdproc/model/server.h"
#include "common/printable.h"

/* The heart is hollow for the last two frames of a beat. */
enum { BEAT_FRAMES = 8, FILLED_FRAMES = 6 };

static void draw_overlays(struct canvas *canvas, const struct screen *screen)
{
	const struct server *server = screen->server;

	if ((server->heartbeat ?: screen->heartbeat) != SETTING_OFF && screen->client) {
		bool filled = canvas_steps(canvas, 1) % BEAT_FRAMES < FILLED_FRAMES;

		canvas_icon(canvas, canvas->cols - 1, 0, filled ? "heart" : "heart_open");
	}
	if (server->frame < server->note_until) {
		const char *note = server->held ? "| Hold" : "| Rotate";

		canvas_ascii(canvas, canvas->cols - (int)strlen(note), canvas->rows - 1, note);
		canvas->moves = true;
	}
}

/* Blanks the cells of one figure within a box, and returns the sum of their values. */
static int take_cells(struct canvas *canvas, struct rect box, int figure)
{
	int sum = 0;

	for (int y = box.y; y < box.y + box.height; y++) {
		for (int x = box.x; x < box.x + box.width; x++) {
			struct cell *cell = canvas_at(canvas, x, y);

			if (cell && cell->figure == figure) {
				sum += (int)cell->value;
				*cell = (struct cell){ CELL_TEXT, ' ' };
			}
		}
	}
	return sum;
}

/* How many cells in a line belong to the figure of the first. */
static int run_length(const struct canvas *canvas, int col, int row, int across, int down)
{
	const struct cell *first = canvas_at(canvas, col, row), *cell;
	int length = 1;

	while ((cell = canvas_at(canvas, col + length * across, row + length * down)) &&
	       cell->figure == first->figure)
		length++;
	return length;
}

/* A bar that a later widget cuts in two becomes two bars. */
static struct figure take_figure(struct canvas *canvas, int col, int row)
{
	static const char digits[][2] = { "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ":" };
	struct cell cell = *canvas_at(canvas, col, row);
	struct figure figure = { FIGURE_ICON, { col, row, 1, 1 }, 0, cell.icon ?: "" };

	if (cell.kind == CELL_HBAR) {
		figure.kind = FIGURE_HBAR;
		figure.box.width = run_length(canvas, col, row, 1, 0);
	} else if (cell.kind == CELL_VBAR) {
		figure.kind = FIGURE_VBAR;
		figure.box.height = run_length(canvas, col, row, 0, 1);
	} else if (cell.kind == CELL_DIGIT) {
		figure.kind = FIGURE_DIGIT;
		figure.box = canvas_digit_box(canvas, cell.left, (int)cell.value);
		figure.name = digits[cell.value];
	}

	int sum = take_cells(canvas, figure.box, cell.figure);
	figure.pixels = cell.kind == CELL_DIGIT ? 0 : sum;
	return figure;
}

static int take_figures(struct canvas *canvas, struct scene *scene)
{
	struct figure figures[MOST_FIGURES];
	int count = 0;

	if (canvas->cursor != CURSOR_OFF &&
	    canvas_at(canvas, canvas->cursor_col, canvas->cursor_row))
		figures[count++] = (struct figure){
			.kind = FIGURE_CURSOR,
			.box = { canvas->cursor_col, canvas->cursor_row, 1, 1 },
			.name = canvas->cursor == CURSOR_BLOCK ? "block" : "underline",
		};
	for (int i = 0; i < canvas->cols * canvas->rows && count < MOST_FIGURES; i++)
		if (canvas->cells[i].kind != CELL_TEXT)
			figures[count++] = take_figure(canvas, i % canvas->cols, i / canvas->cols);

	scene->figures = calloc(count + 1, sizeof(*figures));
	if (!scene->figures)
		return -ENOMEM;
	memcpy(scene->figures, figures, count * sizeof(*figures));
	scene->count = count;
	return 0;
}

static bool is_tail(const struct cell *cell)
{
	return cell && cell->kind == CELL_TEXT && cell->value == TEXT_TAIL;
}

static uint32_t stand_in(const struct cell *cell)
{
	static const char signs[] = {
		[CELL_HBAR] = '-', [CELL_VBAR] = '|', [CELL_ICON] = '*', [CELL_DIGIT] = '#'
	};

	return cell->kind == CELL_HBAR && cell->value == 0 ? ' ' : signs[cell->kind];
}

/* Half of a wide character is a blank. Returns the size, without blanks at the end. */
static size_t spell_row(const struct canvas *canvas, int row, bool wide_takes_two, char *out)
{
	size_t size = 0;

	for (int col = 0; col < canvas->cols; col++) {
		const struct cell *cell = canvas_at(canvas, col, row);
		uint32_t character = cell->kind == CELL_TEXT ? cell->value : stand_in(cell);
		bool wide = wide_takes_two && text_is_wide(character);

		if (wide && is_tail(canvas_at(canvas, col + 1, row)))
			col++;
		else if (wide || is_tail(cell))
			character = ' ';
		size += utf8_encode(character, out + size);
	}
	while (size > 0 && out[size - 1] == ' ')
		size--;
	return size;
}

static int spell(const struct canvas *canvas, bool wide_takes_two, struct buffer *text)
{
	for (int row = 0; row < canvas->rows; row++) {
		char *room = buffer_reserve(text, 4 * canvas->cols + 1);
		if (!room)
			return -ENOMEM;

		size_t size = spell_row(canvas, row, wide_takes_two, room);
		room[size] = '\n';
		buffer_commit(text, size + (row + 1 < canvas->rows));
	}
	return 0;
}

int scene_draw(const struct screen *screen, struct scene *ret)
{
	const struct server *server = screen->server;
	CLEANUP(canvas_finish) struct canvas canvas = { 0 };

	if (canvas_init(&canvas, server->cols, server->rows, server->frame) < 0)
		return -ENOMEM;
	if (screen->client)
		widget_view_draw(&canvas, screen);
	else
		menu_view_draw(&canvas, &server->navigator);
	draw_overlays(&canvas, screen);

	struct scene scene = { .moves = canvas.moves };
	if (take_figures(&canvas, &scene) < 0 ||
	    spell(&canvas, server->wide_takes_two, &scene.text) < 0) {
		scene_finish(&scene);
		return -ENOMEM;
	}
	*ret = scene;
	return 0;
}

void scene_finish(struct scene *scene)
{
	buffer_finish(&scene->text);
	free(scene->figures);
	*scene = (struct scene){ 0 };
}

bool figure_equal(const struct figure *a, const struct figure *b)
{
	return a->kind == b->kind && rect_equal(a->box, b->box) && a->pixels == b->pixels &&
	       strcmp(a->name, b->name) == 0;
}

#include "daemon/render/cells/cell_view.h"
#include "daemon/render/icon_dots.h"

static const struct {
	char stand_in;
	uint32_t character; /* that means the same, if one does; a ROM may have it */
} icons[ICON_COUNT] = {
	[ICON_ARROW_UP] = { '^', U'↑' },
	[ICON_ARROW_DOWN] = { 'v', U'↓' },
	[ICON_ARROW_LEFT] = { '<', U'←' },
	[ICON_ARROW_RIGHT] = { '>', U'→' },
	[ICON_BATTERY] = { 'B' },
	[ICON_BATTERY_EMPTY] = { 'b' },
	[ICON_BELL] = { '!', U'🔔' },
	[ICON_BLOCK] = { '#', U'█' },
	[ICON_CHECK] = { '+', U'✓' },
	[ICON_CHECKBOX_OFF] = { '-', U'☐' },
	[ICON_CHECKBOX_ON] = { 'X', U'☑' },
	[ICON_CHECKBOX_GRAY] = { 'o' },
	[ICON_CLOCK] = { '@', U'◷' },
	[ICON_CPU] = { 'C' },
	[ICON_CROSS] = { 'x', U'✗' },
	[ICON_DISK] = { 'D' },
	[ICON_ELLIPSIS] = { '.', U'…' },
	[ICON_ERROR] = { '!' },
	[ICON_ETHERNET] = { 'E' },
	[ICON_FAST_FORWARD] = { '>' },
	[ICON_HEART] = { '*', U'♥' },
	[ICON_HEART_OPEN] = { 'o', U'♡' },
	[ICON_HOME] = { 'H', U'⌂' },
	[ICON_INFO] = { 'i', U'ℹ' },
	[ICON_LOCK] = { 'L' },
	[ICON_MEMORY] = { 'M' },
	[ICON_MUSIC] = { 'd', U'♪' },
	[ICON_NEXT] = { '>', U'⏭' },
	[ICON_PAUSE] = { '"', U'⏸' },
	[ICON_PLAY] = { '>', U'▶' },
	[ICON_PLAY_REVERSE] = { '<', U'◀' },
	[ICON_POWER] = { 'O', U'⏻' },
	[ICON_PREVIOUS] = { '<', U'⏮' },
	[ICON_RECORD] = { 'o', U'●' },
	[ICON_REWIND] = { '<' },
	[ICON_SELECTOR_LEFT] = { '<', U'◂' },
	[ICON_SELECTOR_RIGHT] = { '>', U'▸' },
	[ICON_SPEAKER] = { 'V' },
	[ICON_STOP] = { '#', U'⏹' },
	[ICON_THERMOMETER] = { 'T' },
	[ICON_WARNING] = { '!', U'⚠' },
	[ICON_WIFI] = { 'W' },
};

static int icon_view_init(struct cell_view *view)
{
	cell_view_fit(view, 1, 1);
	return 0;
}

static struct look icon_look(const struct panel_info *panel, enum icon icon)
{
	uint32_t character = icons[icon].character;
	uint8_t rows[CELL_HEIGHT];

	if (character != 0 && rom_code(panel, character) != NO_CODE)
		return look_of_character(panel, NULL, character);
	icon_dots(icon, rows);
	return look_of_dots(panel, LOOK_CHARACTER, dots_of_rows(rows), character ?: SHADED_BLOCK,
			    icons[icon].stand_in);
}

static bool icon_view_look(const struct cell_view *view, int col, int row, struct look *ret)
{
	const struct style *style = view->base.style;
	bool here = col == align_offset(style->align, 1, view->cells.width) &&
		    row == align_offset(style->valign, 1, view->cells.height);

	*ret = here ? icon_look(view->panel, view->base.content->icon) : LOOK_BLANK;
	return here || !style_has_spare_room(view->base.style);
}

const struct cell_view_ops icon_view_ops = {
	.size = sizeof(struct cell_view),
	.init = icon_view_init,
	.look = icon_view_look,
};

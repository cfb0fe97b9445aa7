#include "daemon/render/cells/look.h"

#include "daemon/render/cells/dot_font.h"
#include "daemon/render/cells/likeness.h"

/* Chains such as й, Й, И, N are short; the bound ends any that is a circle. */
enum { PLAINER_STEPS_MAX = 5 };

static struct look look_of_code(int code, uint32_t character)
{
	return (struct look){ LOOK_CHARACTER, code, 0, character, character };
}

uint64_t look_font_dots(uint32_t character)
{
	uint64_t dots = dot_font_find(character);

	for (const char32_t *twin = likeness_twins(character); !dots && *twin > ' '; twin++)
		dots = dot_font_find(*twin);
	return dots;
}

struct look look_of_stand_in(const struct panel_info *panel, uint32_t character)
{
	for (int step = 0; character != 0 && step <= PLAINER_STEPS_MAX; step++) {
		int code = rom_code(panel, character);

		if (code != NO_CODE)
			return look_of_code(code, character);
		character = likeness_plainer(character);
	}
	return look_of_code('?', '?');
}

struct look look_of_dots(const struct panel_info *panel, enum look_kind kind, uint64_t dots,
			 uint32_t character, uint32_t fallback)
{
	if (dots == 0)
		return LOOK_BLANK;
	if (dots == DOTS_FULL)
		return (struct look){ LOOK_BLOCK, rom_code(panel, FULL_BLOCK), dots, FULL_BLOCK,
				      FULL_BLOCK };
	return (struct look){ kind, NO_CODE, dots, character, fallback };
}

struct look look_of_level(const struct panel_info *panel, int level)
{
	/* Unicode's lower blocks, by eighths, end in the full one. */
	return look_of_dots(panel, LOOK_LEVEL, dots_of_level(level),
			    FULL_BLOCK - CELL_HEIGHT + level, '_');
}

struct look look_of_character(const struct panel_info *panel, const struct glyphs *glyphs,
			      uint32_t character)
{
	const struct glyph *glyph = glyphs_find(glyphs, character);

	if (glyph) {
		struct look look = look_of_dots(panel, LOOK_CHARACTER, dots_of_rows(glyph->rows),
						character, glyph->fallback);

		look.character = character;
		look.fallback = glyph->fallback;
		return look;
	}

	if (character >= 0x80 && likeness_is_space(character))
		return LOOK_BLANK;

	int code = rom_code(panel, character);
	if (code != NO_CODE)
		return look_of_code(code, character);

	uint64_t dots = look_font_dots(character);
	if (dots == 0)
		return look_of_stand_in(panel, character);
	return look_of_dots(panel, LOOK_CHARACTER, dots, character, character);
}

#include "clients/lcdproc/mirror/light.h"

/* The level is negative if the display has no light. */
static int read_level(struct lcdmux *lcd, double *ret)
{
	struct lcdmux_value *displays;

	int r = lcdmux_list_displays(lcd, &displays, NULL);
	if (r < 0)
		return r;

	*ret = lcdmux_get_double(lcdmux_at(displays, 0), "backlight", -1);
	lcdmux_value_free(displays);
	return 0;
}

static int change(struct light *light, struct lcdmux *lcd, enum setting setting)
{
	double level;

	int r = read_level(lcd, &level);
	if (r < 0)
		return r;

	if (setting == SETTING_OFF) {
		light->level = level;
		return level > 0 ? lcdmux_set_backlight(lcd, 0, NULL) : 0;
	}
	if (level == 0 && setting == SETTING_ON)
		return lcdmux_set_backlight(lcd, light->level > 0 ? light->level : 1, NULL);
	if (level == 0 && light->setting == SETTING_OFF && light->level > 0)
		return lcdmux_set_backlight(lcd, light->level, NULL);
	return 0;
}

int light_update(struct light *light, struct lcdmux *lcd, enum setting setting)
{
	int r = setting == light->setting ? 0 : change(light, lcd, setting);

	if (lcdmux_is_away(r))
		return r;
	light->setting = setting;
	return 0;
}

#include "clients/lcdproc/model/switches.h"

#include <stddef.h>

#include "clients/lcdproc/model/words.h"

int setting_from_word(const char *word)
{
	return word_choice(word, (const char *const[]){ "open", "on", "off", NULL });
}

bool light_wish_change(struct light_wish *wish, const char *word)
{
	int setting = setting_from_word(word);

	if (word_is(word, "toggle"))
		setting = wish->setting == SETTING_OFF ? SETTING_ON : SETTING_OFF;
	if (setting >= 0) {
		*wish = (struct light_wish){ setting, LIGHT_STEADY };
		return true;
	}
	if (!word_is(word, "blink") && !word_is(word, "flash"))
		return false;

	wish->effect = word_is(word, "blink") ? LIGHT_BLINK : LIGHT_FLASH;
	if (wish->setting == SETTING_OPEN)
		wish->setting = SETTING_ON;
	return true;
}

/* Reads the backlight keys. */

#include <stdio.h>
#include <string.h>

#include "backends/light/channel.h"
#include "backends/light/light.h"
#include "common/clock.h"

#define KEY "backlight"

enum { PWM_CHANNEL_MAX = 255 };

/* What follows the prefix, or NULL. */
static const char *after(const char *word, const char *prefix)
{
	return strncasecmp(word, prefix, strlen(prefix)) == 0 ? word + strlen(prefix) : NULL;
}

static bool all_digits(const char *text, size_t length)
{
	return length > 0 && strspn(text, "0123456789") >= length;
}

static bool take_name(struct channel *channel, const char *stem, const char *name, size_t length)
{
	if (length == 0 || name[0] == '.' || memchr(name, '/', length))
		return false;
	return (size_t)snprintf(channel->name, sizeof(channel->name), "%s%.*s", stem, (int)length,
				name) < sizeof(channel->name);
}

/* N or CHIP:N. */
static bool parse_pwm(struct settings *settings, const char *text, struct channel *channel)
{
	const char *colon = strrchr(text, ':'), *number = colon ? colon + 1 : text;

	if (!all_digits(number, strlen(number)) || strtoul(number, NULL, 10) > PWM_CHANNEL_MAX)
		return false;
	if (colon && !take_name(channel, all_digits(text, colon - text) ? "pwmchip" : "", text,
				colon - text))
		return false;

	channel->ops = &pwm_channel;
	channel->number = strtoul(number, NULL, 10);
	settings_claim(settings, KEY, "PWM channel %u%s%s", channel->number, colon ? " of " : "",
		       channel->name);
	return true;
}

static bool parse_class(struct settings *settings, const char *name, const struct channel_ops *ops,
			struct channel *channel)
{
	if (!take_name(channel, "", name, strlen(name)))
		return false;

	channel->ops = ops;
	settings_claim(settings, KEY, "the %s %s", ops == &led_channel ? "LED" : "backlight", name);
	return true;
}

static bool parse_gpio(struct settings *settings, const char *line, struct channel *channel)
{
	channel->ops = &gpio_channel;
	channel->steps = 1;
	channel->number = settings_line_in(settings, KEY, line);
	return true; /* a mistake is noted already */
}

static bool parse_channel(struct settings *settings, const char *word, struct channel *channel)
{
	if (after(word, "pwm:"))
		return parse_pwm(settings, after(word, "pwm:"), channel);
	if (after(word, "led:"))
		return parse_class(settings, after(word, "led:"), &led_channel, channel);
	if (after(word, "sysfs:"))
		return parse_class(settings, after(word, "sysfs:"), &backlight_channel, channel);
	if (after(word, "gpio:"))
		return parse_gpio(settings, after(word, "gpio:"), channel);
	if (all_digits(word, 1) || after(word, "gpio") || after(word, "bcm"))
		return parse_gpio(settings, word, channel);
	return false;
}

static bool light_uses(const struct light *light, const struct channel_ops *ops)
{
	for (size_t i = 0; i < light->count; i++)
		if (light->channels[i].ops == ops)
			return true;
	return false;
}

static void read_channels(struct light *light, struct settings *settings)
{
	const char *words[COLORS];
	size_t count = settings_words(settings, KEY, words, COLORS);

	if (count == 1 && (strcasecmp(words[0], "none") == 0 || strcasecmp(words[0], "off") == 0))
		return;
	if (count == 2)
		settings_fail(settings, KEY, KEY " takes one channel, or three: red green blue");

	light->count = count;
	for (size_t i = 0; i < count; i++)
		if (!parse_channel(settings, words[i], &light->channels[i]))
			settings_fail(settings, KEY,
				      "\"%s\" is not a light: use gpio:N, pwm:N, pwm:CHIP:N, "
				      "led:NAME, sysfs:NAME or none",
				      words[i]);
}

/* Whether to read the key. Giving it where it has no effect is a mistake. */
static bool option_applies(struct settings *settings, const char *key, bool applies,
			   const char *kinds)
{
	if (!applies && settings_has(settings, key))
		settings_fail(settings, key,
			      "%s needs a %s channel in " KEY ": add one, or remove it", key,
			      kinds);
	if (!applies)
		settings_allow(settings, key);
	return applies;
}

static void read_options(struct light *light, struct settings *settings)
{
	bool pwm = light_uses(light, &pwm_channel), gpio = light_uses(light, &gpio_channel);
	bool active_low = false;
	unsigned hz = 1000;

	if (option_applies(settings, "backlight_active_low", pwm || gpio, "gpio: or pwm:"))
		active_low = settings_bool(settings, "backlight_active_low", false);
	if (option_applies(settings, "backlight_frequency", pwm, "pwm:"))
		hz = settings_frequency(settings, "backlight_frequency", 50, 1000000, hz);

	for (size_t i = 0; i < light->count; i++) {
		light->channels[i].active_low = active_low;
		if (light->channels[i].ops == &pwm_channel)
			light->channels[i].steps = NSEC_PER_SEC / hz;
	}
}

int light_create(const struct driver_context *context, struct light **ret)
{
	static const char *const kinds[] = { "no", "yes", "rgb", NULL };
	static const size_t channels_of_kind[] = { 0, 1, COLORS };
	struct settings *settings = context->settings;

	CLEANUP(freep) struct light *light = calloc(1, sizeof(*light));
	if (!light)
		return -ENOMEM;

	int kind = settings_choice(settings, "has_backlight", kinds, 0);
	read_channels(light, settings);
	read_options(light, settings);
	if (settings_failed(settings))
		return -EINVAL;

	light->simulated = context->sim;
	if (light->simulated && !settings_has(settings, KEY))
		light->count = channels_of_kind[kind];
	for (size_t i = 0; i < light->count; i++)
		light->channels[i].board = context->board;

	*ret = light->count ? STEAL(light) : NULL;
	return 0;
}

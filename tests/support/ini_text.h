#pragma once

/*
 * Settings from a string. The test needs `settings` among its dependencies.
 *
 *	INI_TEXT(text, "bus = gpio\nrs = 25\n");
 *	... text.settings ...
 *	assert_string_equal(ini_text_mistakes(&text), "");
 *
 * The file is called "test". Keys without a heading get [display test] as line 1.
 */

#include "common/buffer.h"
#include "common/settings/ini.h"
#include "tests/support/testing.h"

struct ini_text {
	struct ini *ini;
	struct settings *settings; /* the first section */
	struct buffer mistakes;
	char *printed;
};

/* Declares name, which is freed at the end of its scope. */
#define INI_TEXT(name, text) CLEANUP(ini_text_finish) struct ini_text name = ini_text_make(text)

static inline struct ini_text ini_text_make(const char *keys)
{
	CLEANUP(buffer_finish) struct buffer file = { 0 };
	struct ini_text text = { 0 };

	assert_int_equal(
		buffer_printf(&file, "%s%s", keys[0] == '[' ? "" : "[display test]\n", keys), 0);
	assert_int_equal(ini_from_text("test", buffer_data(&file), buffer_size(&file), &text.ini),
			 0);
	text.settings = ini_section(text.ini, 0);
	return text;
}

static inline void ini_text_finish(struct ini_text *text)
{
	ini_destroy(text->ini);
	buffer_finish(&text->mistakes);
	free(text->printed);
	*text = (struct ini_text){ 0 };
}

/* The mistakes so far, each ending in \n; "" if none. Unknown keys count once refused. */
static inline const char *ini_text_mistakes(struct ini_text *text)
{
	buffer_finish(&text->mistakes);
	for (size_t i = 0; ini_mistake(text->ini, i); i++)
		assert_int_equal(buffer_printf(&text->mistakes, "%s\n", ini_mistake(text->ini, i)),
				 0);
	return buffer_data(&text->mistakes) ?: "";
}

/* What settings_print() writes. */
static inline const char *ini_text_printed(struct ini_text *text)
{
	size_t size;

	free(text->printed);
	FILE *out = open_memstream(&text->printed, &size);
	assert_non_null(out);
	settings_print(text->settings, out);
	assert_int_equal(fclose(out), 0);
	return text->printed;
}

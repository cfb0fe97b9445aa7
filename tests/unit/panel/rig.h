#pragma once

/* A panel from a string, in a file called "test", and values given to its sources by hand. */

#include "clients/panel/file/alert.h"
#include "clients/panel/sources/readers.h"
#include "tests/support/testing.h"

/* Declares name, which is freed at the end of its scope. */
#define PANEL(name, text) CLEANUP(panel_destroyp) struct panel *(name) = panel_of(text, false)

static inline struct panel *panel_of(const char *text, bool may_be_wrong)
{
	struct panel *panel = NULL;
	struct ini *ini = NULL;

	assert_int_equal(ini_from_text("test", text, strlen(text), &ini), 0);
	assert_int_equal(panel_read(ini, &panel), 0);
	if (!may_be_wrong)
		assert_string_equal(ini_mistake(ini, 0) ?: "", "");
	return panel;
}

/* NULL makes the source fail. */
static inline void give(struct panel *panel, const char *name, const char *value)
{
	struct source *source = panel_find_source(panel, name);
	struct reading reading = { .error.text = "it is made to fail" };

	assert_non_null(source);
	source_take(source, value ? reading_from_bytes(&reading, value, strlen(value)) : -EIO,
		    &reading);
	LIST_FOR_EACH(struct alert, alert, &panel->alerts, link)
		alert_judge(alert);
}

#include "tests/support/testing.h"

#include <stdio.h>

#include "clients/liblcdmux/journal.h"
#include "common/buffer.h"
#include "common/clock.h"

#define HELD "'lifetime':'connection'"
#define JOURNAL_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

static struct journal journal;
static uint64_t now;

static int set_up(UNUSED void **state)
{
	journal_init(&journal);
	now = 0;
	return 0;
}

static int tear_down(UNUSED void **state)
{
	journal_finish(&journal);
	return 0;
}

/* JSON with ' for ". The app is "a" unless the options say otherwise. */
static void note(const char *method, const char *fields, const char *options)
{
	char text[512];

	snprintf(text, sizeof(text), "{%s%s'options':{'app':'a'%s%s}}", fields, *fields ? "," : "",
		 *options ? "," : "", options);
	for (char *quote; (quote = strchr(text, '\''));)
		*quote = '"';

	json_auto_t *parameters = json_loads(text, 0, NULL);
	assert_non_null(parameters);
	assert_int_equal(journal_note(&journal, method, parameters, -1, now), 0);
}

/* The layer, page or character of each call that would be made again. */
static void assert_restores(const char *names)
{
	CLEANUP(buffer_finish) struct buffer all = { 0 };

	assert_int_equal(journal_age(&journal, now), 0);
	LIST_FOR_EACH(struct journal_entry, entry, &journal.entries, link) {
		json_t *name = json_object_get(entry->parameters, "layer") ?:
			       json_object_get(entry->parameters, "page") ?:
			       json_object_get(entry->parameters, "character");

		buffer_printf(&all, "%s", json_string_value(name) ?: "K");
	}
	assert_string_equal(buffer_data(&all) ?: "", names);
}

static struct journal_entry *first(void)
{
	return LIST_FIRST(&journal.entries, struct journal_entry, link);
}

static json_t *first_option(const char *name)
{
	return json_object_get(json_object_get(first()->parameters, "options"), name);
}

TEST(a_layer_keeps_its_place_when_set_again)
{
	note("SetText", "'layer':'1'", HELD);
	note("SetText", "'layer':'2'", HELD);
	note("SetBar", "'layer':'1'", HELD);
	assert_restores("12");
	assert_string_equal(first()->method, "SetBar");
	note("Remove", "'layer':'1'", "");
	note("SetText", "'layer':'1'", HELD);
	assert_restores("21");
}

TEST(what_is_kept_by_the_daemon_is_not_restored)
{
	note("SetText", "'layer':'1'", HELD);
	note("SetText", "'layer':'2'", HELD);
	note("SetText", "'layer':'1'", "");
	note("Configure", "'layer':'2'", "'lifetime':'keep'");
	assert_restores("");
}

TEST(a_ttl_keeps_running)
{
	note("SetText", "'layer':'1'", HELD ",'ttl':10");
	note("SetText", "'layer':'2'", HELD ",'ttl':3");
	now = 4 * USEC_PER_SEC;
	note("Configure", "'layer':'1'", "'z':1");
	assert_restores("1");
	assert_true(json_number_value(first_option("ttl")) == 6);
	note("Configure", "'layer':'1'", "'ttl':0");
	now = 100 * USEC_PER_SEC;
	assert_restores("1");
}

TEST(layers_that_expire_do_not_pile_up)
{
	for (int i = 0; i < 1000; i++, now += USEC_PER_SEC) {
		char name[32];

		snprintf(name, sizeof(name), "'layer':'%d'", i);
		note("SetText", name, HELD ",'ttl':1");
	}
	assert_in_range(journal.count, 1, 100);
}

TEST(a_row_takes_over_from_a_y)
{
	note("SetText", "'layer':'1'", HELD ",'y':8,'x':5");
	note("Configure", "'layer':'1'", "'row':2");
	assert_null(first_option("y"));
	assert_int_equal(json_integer_value(first_option("row")), 2);
	assert_int_equal(json_integer_value(first_option("x")), 5);
}

TEST(a_page_takes_its_layers_with_it)
{
	note("SetPage", "'page':'P'", HELD);
	note("SetPage", "'page':'Q'", HELD ",'ttl':1");
	note("SetText", "'layer':'1'", "'page':'P'");
	note("SetText", "'layer':'2'", HELD ",'page':'Q'");
	note("SetText", "'layer':'3'", HELD);
	assert_restores("PQ123");
	now = 2 * USEC_PER_SEC;
	assert_restores("P13");
	note("RemovePage", "'page':'P'", "");
	assert_restores("3");
}

TEST(clear_is_for_one_app_and_display_and_spares_glyphs_and_keys)
{
	note("SetText", "'layer':'1'", HELD);
	note("SetText", "'layer':'2'", HELD ",'app':'b'");
	note("SetText", "'layer':'3','display':'other'", HELD);
	note("SetGlyph", "'character':'G'", "");
	note("ClaimKeys", "'keys':['Up']", HELD);
	note("Clear", "", "");
	assert_restores("23GK");
	note("Clear", "", "'all':true");
	note("ClaimKeys", "'keys':[]", "");
	note("RemoveGlyph", "'character':'G'", "");
	assert_restores("3");
}

TEST(the_first_display_has_two_names)
{
	note("SetText", "'layer':'1'", HELD);
	note("SetText", "'layer':'1','display':'front'", HELD);
	assert_int_equal(journal_name_first_display(&journal, "front"), 0);
	assert_restores("1");
	note("Remove", "'layer':'1'", "");
	assert_restores("");
}

TEST(a_fed_graph_returns_with_its_last_1024_values)
{
	note("SetGraph", "'layer':'1','values':[1,2]", HELD);
	for (int i = 0; i < 1023; i++)
		note("FeedGraph", "'layer':'1','value':3", HELD);

	json_t *values = json_object_get(first()->parameters, "values");
	assert_string_equal(first()->method, "SetGraph");
	assert_null(json_object_get(first()->parameters, "value"));
	assert_int_equal(json_array_size(values), 1024);
	assert_int_equal(json_integer_value(json_array_get(values, 0)), 2);
}

TEST(the_calls_of_a_batch_have_its_display_and_app)
{
	note("Batch",
	     "'display':'d','calls':[{'method':'org.lcdmux.Display.SetText',"
	     "'parameters':{'layer':'1','options':{" HELD "}}}]",
	     "");
	assert_restores("1");
	note("Remove", "'layer':'1','display':'d'", "");
	assert_restores("");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		JOURNAL_TEST(a_layer_keeps_its_place_when_set_again),
		JOURNAL_TEST(what_is_kept_by_the_daemon_is_not_restored),
		JOURNAL_TEST(a_ttl_keeps_running),
		JOURNAL_TEST(layers_that_expire_do_not_pile_up),
		JOURNAL_TEST(a_row_takes_over_from_a_y),
		JOURNAL_TEST(a_page_takes_its_layers_with_it),
		JOURNAL_TEST(clear_is_for_one_app_and_display_and_spares_glyphs_and_keys),
		JOURNAL_TEST(the_first_display_has_two_names),
		JOURNAL_TEST(a_fed_graph_returns_with_its_last_1024_values),
		JOURNAL_TEST(the_calls_of_a_batch_have_its_display_and_app),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "clients/panel/file/template.h"
#include "tests/unit/panel/rig.h"

#define MAIN "[page main]\nline1 = {cpu}\n"

static void assert_fills(const struct panel *panel, const char *text, const char *expected)
{
	CLEANUP(buffer_finish) struct buffer out = { 0 };

	(void)template_fill(panel, text, &out);
	assert_string_equal(buffer_data(&out), expected);
}

TEST(each_mistake_has_its_line_and_a_remedy)
{
	static const char *const cases[][2] = {
		{ "", "test: it shows nothing" },
		{ "[pgae a]\n", "test:1: unknown section [pgae]; did you mean [page]?" },
		{ "[page]\n", "test:1: [page] needs a name" },
		{ "[page a]\nlime1 = x\n", "test:2: unknown key lime1; did you mean line1?" },
		{ "[page a]\nline1 = {cup}\n",
		  "test:2: there is no source cup; did you mean cpu?" },
		{ "[page a]\nline1 = {time}\n",
		  "test:2: there is no source time; did you mean clock?" },
		{ "[page a]\nline9 = {backup}\n",
		  "test:2: there is no source backup; add [source" },
		{ "[page a]\nline1 = {cpu\n", "test:2: cannot read \"{cpu\"" },
		{ "[page a]\nline1 = {cpu:%n}\n", "test:2: cannot read" },
		{ "[page a]\nline1 = {cpu or}\n", "test:2: cannot read" },
		{ "[page a]\nline1 = a|b|c|d\n", "test:2: too many parts" },
		{ "[page a]\nline1 = a | {cpu:bar}\n", "test:2: too many parts" },
		{ "[page a]\nline1 = {load:bar}\n", "test:2: a bar of load needs to know" },
		{ "[page a]\nline1 = {host:graph}\n", "test:2: host is no number" },
		{ "[text a]\ntext = {cpu:bar}\n", "test:2: only a line can hold a bar" },
		{ "[text a]\ntext = a\nrow = 1\ny = 8\n", "test:4: row and y say the same" },
		{ "[text a]\ntext = a\nfont = sens\n", "test:3: font = sens: did you mean sans?" },
		{ "[icon a]\nicon = haert\n", "test:2: icon = haert: did you mean heart?" },
		{ "[box a]\nwidth = 4\n", "test:1: a box needs a size" },
		{ "[bar a]\nsource = cpu\nmin = 100\n", "test:1: max must be above min" },
		{ MAIN "[text a]\ntext = a\npage = mian\n", "test:5: there is no page mian; did" },
		{ MAIN "[style a]\ncolour = red\n", "test:4: unknown key colour; did you mean" },
		{ MAIN "[source a]\n", "test:3: say what this source reads" },
		{ MAIN "[source cpu]\npath = /\n", "test:4: path means nothing here" },
		{ MAIN "[source clock]\nformat = HH:MM\n", "test:4: the format shows no time" },
		{ MAIN "[alert a]\nsource = cpu\n", "test:3: nothing raises this alert" },
		{ MAIN "[alert a]\nsource = temperature\nabove = 170°F\n",
		  "test:5: above = 170°F: write a number such as 75°C" },
		{ MAIN "[alert a]\nsource = disk_free\nbelow = 10%\n",
		  "test:5: below = 10%: write a number such as 500M" },
		{ MAIN "[alert a]\nsource = cpu\nabove = lots\n", "test:5: above = lots: write a" },
		{ MAIN "[key Up]\n", "test:3: it does nothing" },
		{ MAIN "[key Up]\nrun = echo {cpu}\n",
		  "test:4: values are never put into a command" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(panel_destroyp) struct panel *panel = panel_of(cases[i][0], true);

		assert_contains(ini_mistake(panel->ini, 0), cases[i][1]);
		assert_null(ini_mistake(panel->ini, 1));
	}
}

TEST(sections_may_come_in_any_order_and_letter_case)
{
	PANEL(panel, "[Text A]\nPage = MAIN\nstyle = Big\nif = Hot\ntext = {Outside}\n"
		     "[alert HOT]\nsource = {outside}\nabove = 30 °C\n[style big]\nfont_size = 40\n"
		     "[SOURCE outside]\nfile = /x\n[page Main]\n");
	const struct item *item = LIST_FIRST(&panel->items, struct item, link);

	assert_string_equal(item->page->name, "main");
	assert_int_equal(item->place[AT_FONT_SIZE], 40);
	assert_true(item->when.alert->above == 30);
}

TEST(a_value_is_only_ever_text)
{
	PANEL(panel, MAIN "[source a]\nfile = /x\n");

	give(panel, "a", "%s%n {cpu} \\n |");
	assert_fills(panel, "%d {a} \\{a\\} \\|\\n", "%d %s%n {cpu} \\n | {a} |\n");
}

TEST(widths_count_cells_and_a_stand_in_follows_a_failure)
{
	PANEL(panel, "[page a]\nline1 = {temperature or load}\n");

	give(panel, "load", "0.5");
	assert_fills(panel, "{temperature or load}", "--");
	give(panel, "temperature", "47.4");
	assert_fills(panel, "[{temperature:6}][{temperature:-6}][{temperature:2}]",
		     "[  47°C][47°C  ][47°C]");
	give(panel, "temperature", NULL);
	assert_fills(panel, "{temperature or load} {temperature}", "0.50 --");
}

static void assert_course(const char *keys, const char *const *values, const char *raised)
{
	char text[256];

	(void)snprintf(text, sizeof(text), "[alert b]\nsource = a\n%s\n%s", keys,
		       strchr(keys, '[') ? "" : "[source a]\nfile = /x");
	PANEL(panel, text);
	for (size_t i = 0; raised[i]; i++) {
		give(panel, "a", values[i]);
		if (LIST_FIRST(&panel->alerts, struct alert, link)->raised != (raised[i] == '!'))
			fail_msg("%s: wrong after value %zu", keys, i);
	}
}

#define VALUES(...) ((const char *const[]){ __VA_ARGS__ })

TEST(an_alert_ends_only_past_its_hysteresis)
{
	assert_course("below = 1", VALUES("1", "0", "1"), ".!.");
	assert_course("above = 80\n[source a]\nfile = /x\nformat = celsius",
		      VALUES("80", "81", "77", NULL, "76", "79"), ".!!!..");
	assert_course("below = 10\nhysteresis = 5", VALUES("10", "9", "14", "15", "12"), ".!!..");
	assert_course("above = 5m\n[source a]\nfile = /x\nformat = duration", VALUES("300", "301"),
		      ".!");
	assert_course("above = 2K", VALUES("2048", "2049"), ".!");
	assert_course("is_not = active", VALUES("active", "failed", "Active"), ".!.");
	assert_course("missing = yes", VALUES("1", NULL, "1"), ".!.");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_mistake_has_its_line_and_a_remedy),
		cmocka_unit_test(sections_may_come_in_any_order_and_letter_case),
		cmocka_unit_test(a_value_is_only_ever_text),
		cmocka_unit_test(widths_count_cells_and_a_stand_in_follows_a_failure),
		cmocka_unit_test(an_alert_ends_only_past_its_hysteresis),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The tables against the Varlink interface. tests/e2e/test_dbus.py does the same for the XML. */

#include <ctype.h>

#include "common/buffer.h"
#include "daemon/api/method.h"
#include "protocol/errors.h"
#include "protocol/options.h"
#include "tests/support/testing.h"

extern const char varlink_interface[];

#define PRINT(out, ...) assert_int_equal(buffer_printf(out, __VA_ARGS__), 0)

/* The declarations that start so, without comments or spaces, one to a line. */
static void read_declarations(const char *start, struct buffer *out)
{
	bool wanted = false, comment = false;

	for (const char *at = varlink_interface + 1; *at; at++) {
		if (at[-1] == '\n' && islower(*at)) {
			if (wanted)
				PRINT(out, "\n");
			wanted = strncmp(at, start, strlen(start)) == 0;
		}
		comment = *at == '#' || (comment && *at != '\n');
		if (wanted && !comment && !isspace(*at))
			PRINT(out, "%c", *at);
	}
	if (wanted)
		PRINT(out, "\n");
}

static void assert_declared(const char *start, const struct buffer *from_table)
{
	CLEANUP(buffer_finish) struct buffer declared = { 0 };

	read_declarations(start, &declared);
	assert_string_equal(buffer_data(&declared), buffer_data(from_table));
}

static void print_field(struct buffer *out, const struct field *field)
{
	static const char *const types[] = {
		[FIELD_NAME] = "string",    [FIELD_TEXT] = "string", [FIELD_BYTES] = "string",
		[FIELD_FD] = "int",	    [FIELD_INT] = "int",     [FIELD_FLOAT] = "float",
		[FIELD_NAMES] = "[]string", [FIELD_INTS] = "[]int",  [FIELD_FLOATS] = "[]float",
		[FIELD_CALLS] = "[]Call",   [FIELD_RECORD] = "",     [FIELD_RECORDS] = "[]",
	};

	PRINT(out, "%s:%s%s", field->name, types[field->type], field->record ?: "");
}

TEST(methods_are_those_of_the_table)
{
	CLEANUP(buffer_finish) struct buffer text = { 0 };

	for (const struct method *method = methods; method->name; method++) {
		PRINT(&text, "method%s(display:?string,", method->name);
		for (const struct field *field = method->in; field->name; field++) {
			print_field(&text, field);
			PRINT(&text, ",");
		}
		PRINT(&text, "options:?Options)->(");
		for (const struct field *field = method->out; field->name; field++) {
			print_field(&text, field);
			PRINT(&text, "%s", field[1].name ? "," : "");
		}
		PRINT(&text, ")\n");
	}
	assert_declared("method", &text);
}

TEST(options_are_those_of_the_table)
{
	static const char *const types[] = {
		[OPTION_TYPE_BOOL] = "bool",	[OPTION_TYPE_INT] = "int",
		[OPTION_TYPE_FLOAT] = "float",	[OPTION_TYPE_NAME] = "string",
		[OPTION_TYPE_COLOR] = "string", [OPTION_TYPE_CHOICE] = "(",
	};
	CLEANUP(buffer_finish) struct buffer text = { 0 };

	PRINT(&text, "typeOptions(");
	for (int id = 0; id < OPTION_COUNT; id++) {
		const struct option_spec *spec = &option_specs[id];

		PRINT(&text, "%s:?%s", spec->name, types[spec->type]);
		for (const char *const *choice = spec->choices; choice && *choice; choice++)
			PRINT(&text, "%s%s", *choice, choice[1] ? "," : ")");
		PRINT(&text, "%s", id + 1 < OPTION_COUNT ? "," : ")\n");
	}
	assert_declared("type Options", &text);
}

TEST(every_option_has_a_method_that_takes_it)
{
	uint64_t taken = OPTION(APP);

	for (const struct method *method = methods; method->name; method++)
		taken |= method->options;
	assert_int_equal(taken, OPTION(COUNT) - 1);
}

TEST(errors_are_those_of_the_table)
{
	CLEANUP(buffer_finish) struct buffer text = { 0 };

	for (const struct named_error *error = named_errors; error->name; error++) {
		PRINT(&text, "error%s(message:string", error->name);
		if (error->subject)
			PRINT(&text, ",%s:?string", error->subject);
		PRINT(&text, ")\n");
	}
	assert_declared("error", &text);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(methods_are_those_of_the_table),
		cmocka_unit_test(options_are_those_of_the_table),
		cmocka_unit_test(every_option_has_a_method_that_takes_it),
		cmocka_unit_test(errors_are_those_of_the_table),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "clients/lcdctl/amount.h"

#include <string.h>

#include "common/number.h"
#include "common/pasted.h"

#define SPACES " \n"

int amount_parse(struct command *command, const char *text, double *ret, bool *ret_percent)
{
	CLEANUP(freep) char *plain = strdup(text);
	double number;

	if (!plain)
		return error_no_memory(&command->error);
	pasted_mend_spaces(plain);
	pasted_mend_signs(plain);

	const char *rest = number_scan(plain + strspn(plain, SPACES), &number);
	if (rest)
		rest += strspn(rest, SPACES);

	bool percent = rest && *rest == '%';
	if (!rest || rest[percent + strspn(rest + percent, SPACES)])
		return command_misuse(
			command, "\"%.80s\" is not a number%s", text,
			strchr(text, ',') ? "; write 1000 or 1.0, with no sign between thousands"
					  : "");
	*ret = number;
	*ret_percent = percent;
	return 0;
}

int amount_parse_level(struct command *command, const char *text, double *ret)
{
	double number;
	bool percent;

	int r = amount_parse(command, text, &number, &percent);
	if (r < 0)
		return r;
	if (!percent && number > 1 && number <= 100)
		return command_misuse(command, "a level runs from 0 to 1; did you mean %g%%?",
				      number);
	if (number < 0 || number > 100)
		return command_misuse(command, "a level runs from 0%% to 100%%, so not to %s",
				      text);
	*ret = percent ? number / 100 : number;
	return 0;
}

int amount_parse_int(struct command *command, const char *text, int *ret)
{
	double number;
	bool percent;

	int r = amount_parse(command, text, &number, &percent);
	if (r < 0)
		return r;
	if (percent || number < INT32_MIN || number > INT32_MAX || number != (int)number)
		return command_misuse(command, "\"%s\" is not a whole number that fits", text);
	*ret = (int)number;
	return 0;
}

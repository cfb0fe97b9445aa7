#include "common/number.h"

#include <locale.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

static bool may_group_thousands(const char *text)
{
	text += strspn(text, "+-");

	size_t lead = strspn(text, DIGITS);
	return lead >= 1 && lead <= 3 && text[0] != '0' && text[lead] == ',' &&
	       strspn(text + lead + 1, DIGITS) == 3;
}

const char *number_scan(const char *text, double *ret)
{
	size_t length = strspn(text, DIGITS "+-.,eE");
	char digits[128], *end;

	if (length >= sizeof(digits) || may_group_thousands(text))
		return NULL;
	for (size_t i = 0; i < length; i++)
		digits[i] = text[i] == ',' ? '.' : text[i];
	digits[length] = '\0';

	locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
	if (!plain)
		return NULL;
	double number = strtod_l(digits, &end, plain);
	freelocale(plain);
	if (end == digits || !isfinite(number))
		return NULL;

	*ret = number;
	text += end - digits;
	return text + strspn(text, " ");
}

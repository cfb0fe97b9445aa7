#include "common/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/printable.h"

void error_fill(struct error *error, int code, const char *subject, const char *format, ...)
{
	if (!error)
		return;

	/* Built aside, so that a caller can put words before the text that error holds. */
	struct error filled = { .code = code };
	va_list values;

	va_start(values, format);
	errno = -code;
	(void)vsnprintf(filled.text, sizeof(filled.text), format, values);
	va_end(values);
	(void)snprintf(filled.subject, sizeof(filled.subject), "%s", subject);
	printable_make(filled.text);
	printable_make(filled.subject);
	*error = filled;
}

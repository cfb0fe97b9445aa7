#pragma once

/* A number as a panel writes it. */

#include <stddef.h>

enum format_id {
	AS_TEXT,
	AS_NUMBER,
	AS_PERCENT,
	AS_BYTES,
	AS_RATE,
	AS_BITS,
	AS_DURATION,
	AS_CELSIUS,
	AS_FAHRENHEIT,
};

/* By enum format_id; ends in NULL. */
extern const char *const format_names[];

struct amount_format {
	enum format_id id;
	int decimals;	  /* -1: what suits the format */
	const char *unit; /* NULL: the format's own */
};

void amount_write(const struct amount_format *format, double number, char *out, size_t size);

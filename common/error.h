#pragma once

#include <errno.h>

#include "common/macros.h"

/* Why something failed, for the caller that has the context to log it or to tell a client. */
struct error {
	int code;	  /* a negative errno */
	char subject[48]; /* the parameter or limit at fault; may be empty */
	char text[512];	  /* one sentence: the cause, and what to do. Safe to print. */
};

/* Fills error, which may be NULL. In the format, %m is the text of code. */
void error_fill(struct error *error, int code, const char *subject, const char *format, ...)
	PRINTF_LIKE(4, 5);

/* These yield code, so that a function can end with `return error_set(...)`. */
#define error_about(error, code, subject, ...)                     \
	({                                                         \
		int failure_ = (code);                             \
		error_fill(error, failure_, subject, __VA_ARGS__); \
		failure_;                                          \
	})
#define error_set(error, code, ...) error_about(error, code, "", __VA_ARGS__)
#define error_no_memory(error) error_set(error, -ENOMEM, "out of memory")

#pragma once

/*
 * The picture libraries are loaded when first needed: linked, they would slow every start of
 * `lcdctl text`. A file lists the functions that it uses in a macro, LIST(X, L), and
 * DEFINE_LIBRARY(name, ...) gives it a struct `name` of pointers to them, and name_load().
 */

#include "common/error.h"

struct library_symbol {
	const char *name;
	void **pointer;
};

/* symbols ends in a NULL name. */
int library_load(const char *soname, const struct library_symbol *symbols, struct error *error);

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define LIBRARY_POINTER_(library, function) typeof(function) *function;
#define LIBRARY_SYMBOL_(library, function) { #function, (void **)&library.function },

#define DEFINE_LIBRARY(library, soname, LIST)                                      \
	static struct {                                                            \
		LIST(LIBRARY_POINTER_, library)                                    \
	} library;                                                                 \
	static int library##_load(struct error *error)                             \
	{                                                                          \
		const struct library_symbol symbols[] = { LIST(LIBRARY_SYMBOL_,    \
							       library){ NULL } }; \
		return library_load(soname, symbols, error);                       \
	}
/* NOLINTEND(bugprone-macro-parentheses) */

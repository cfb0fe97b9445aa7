#include "clients/lcdctl/picture/library.h"

#include <dlfcn.h>

int library_load(const char *soname, const struct library_symbol *symbols, struct error *error)
{
	if (*symbols->pointer)
		return 0;

	void *library = dlopen(soname, RTLD_NOW);
	if (!library)
		return error_set(error, -ELIBACC, "this needs %s, so install its package: %s",
				 soname, dlerror());
	for (const struct library_symbol *symbol = symbols; symbol->name; symbol++) {
		*symbol->pointer = dlsym(library, symbol->name);
		if (!*symbol->pointer) {
			*symbols->pointer = NULL;
			return error_set(error, -ELIBBAD, "%s lacks %s", soname, symbol->name);
		}
	}
	return 0;
}

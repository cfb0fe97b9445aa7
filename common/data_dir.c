#include "common/data_dir.h"

#include <stdio.h>
#include <string.h>

#include "build-config.h"
#include "common/macros.h"

/* NULL if there is none. */
static char *find_beside_program(void)
{
	CLEANUP(freep) char *program = realpath("/proc/self/exe", NULL);
	CLEANUP(freep) char *folder = NULL;

	if (!program)
		return NULL;
	*strrchr(program, '/') = '\0';
	if (asprintf(&folder, "%s/../share/lcdmux", program) < 0) {
		folder = NULL;
		return NULL;
	}
	return realpath(folder, NULL);
}

char *data_dir_path(const char *name)
{
	const char *chosen = secure_getenv("LCDMUX_DATA_DIR");
	CLEANUP(freep) char *beside = find_beside_program();
	char *path;

	if (!chosen || !*chosen)
		chosen = beside ?: LCDMUX_DATA_DIR;
	return asprintf(&path, "%s/%s", chosen, name) < 0 ? NULL : path;
}

/* An LCDd.conf through `lcdctl import`, which prints nothing that could steer a terminal. */

#include <stdio.h>

#include "clients/lcdctl/verbs/verbs.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char path[] = "LCDd.conf", *words[] = { path };
	struct command command = { .words = words, .count = 1 };
	CLEANUP(freep) char *printed = NULL;
	FILE *out = stdout, *err = stderr;
	size_t length;

	fuzz_enter_scratch();
	fuzz_write(path, data, size);
	command.flags[FLAG_JSON] = size % 4 == 0 ? "" : NULL;

	stdout = stderr = open_memstream(&printed, &length);
	int r = verb_import(&command);
	(void)fclose(stdout);
	stdout = out;
	stderr = err;

	require(r >= 0 ? length > 0 : command.error.text[0]);
	fuzz_require_lines(printed);
	return 0;
}

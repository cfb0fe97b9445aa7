/* A config, and after a form feed the module file `mine`. What --check prints reads back the same.
 */

#include <errno.h>

#include "daemon/config/config.h"
#include "tests/fuzz/fuzz.h"

/* What --check prints, or NULL after mistakes. */
static char *check(const void *text, size_t size)
{
	CLEANUP(config_destroyp) struct config *config = NULL;
	CLEANUP(freep) char *mistakes = NULL, *clean = NULL;
	size_t sizes[2];
	const struct config_request request = {
		.path = "lcdmux.conf",
		.mistakes = open_memstream(&mistakes, &sizes[0]),
		.clean = open_memstream(&clean, &sizes[1]),
	};

	fuzz_write(request.path, text, size);

	int r = config_load(&request, &config);
	require(fclose(request.mistakes) == 0 && fclose(request.clean) == 0);
	require(r == (*mistakes ? -EINVAL : 0));
	fuzz_require_lines(mistakes);
	return r == 0 ? STEAL(clean) : NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct dice module = { data, size }, config = dice_until(&module, '\f');

	fuzz_enter_scratch();
	fuzz_write("modules/mine.conf", module.data, module.left);

	CLEANUP(freep) char *clean = check(config.data, config.left);
	CLEANUP(freep) char *again = clean ? check(clean, strlen(clean)) : NULL;
	require_same(clean ?: "", again ?: "");
	return 0;
}

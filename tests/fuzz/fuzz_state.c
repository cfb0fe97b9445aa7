/* A state file. Whatever is restored from it can be stored, and then restores to the same. */

#include "daemon/state/capture.h"
#include "daemon/state/folder.h"
#include "daemon/state/state.h"
#include "tests/fuzz/rig.h"

/* Restores the folder, and stores it again. Returns how many calls that took. */
static size_t restore_and_store(unsigned glass)
{
	json_auto_t *document = NULL;
	struct state *state;
	struct api api;

	rig_init(&api, glass);
	require(state_create(&api, ".", true, &state) == 0);
	api.displays.host.kept_changed(api.displays.host.userdata, false);
	state_destroy(state);
	rig_finish(&api);

	require(folder_read(".", &document, NULL) == 0 && document);
	return json_array_size(json_object_get(document, "calls"));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(image_destroyp) struct image *image = image_create(3, 2);
	CLEANUP(buffer_finish) struct buffer png = { 0 };

	fuzz_enter_scratch();
	require(image && image_encode(image, &png) == 0);
	fuzz_write("image-1.png", buffer_data(&png), buffer_size(&png));
	fuzz_write(STATE_FILE, data, size);

	size_t calls = restore_and_store(size % RIG_GLASSES);
	require(calls == 0 || restore_and_store(size % RIG_GLASSES) == calls);
	return 0;
}

/* The picture files that lcdctl reads. */

#include "clients/lcdctl/picture/formats.h"
#include "protocol/protocol.h"
#include "tests/fuzz/checksums.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(freep) uint8_t *file = png_with_checksums(data, size);
	CLEANUP(bitmap_finish) struct bitmap bitmap = { 0 };
	struct error error;
	int r;

	(void)png_file_is_sendable(file, size);
	if (png_file_is(file, size))
		r = png_file_decode(file, size, &bitmap, &error);
	else if (jpeg_file_is(file, size))
		r = jpeg_file_decode(file, size, &bitmap, &error);
	else if (pnm_file_is(file, size))
		r = pnm_file_decode(file, size, &bitmap, &error);
	else
		return 0;

	if (r < 0) {
		require(error.text[0]);
		return 0;
	}
	require(bitmap.width > 0 && bitmap.width <= LIMIT_IMAGE_SIDE);
	require(bitmap.height > 0 && bitmap.height <= LIMIT_IMAGE_SIDE);
	require(bitmap_size(&bitmap) / 3 * 4 < LIMIT_MESSAGE_BYTES);
	return 0;
}

/* Any bytes decode to UTF-8, the same in pieces as whole, and become printable characters. */

#include "common/decoder.h"
#include "common/printable.h"
#include "daemon/content/text.h"
#include "tests/fuzz/fuzz.h"

static void decode_in_pieces(const uint8_t *data, size_t size, struct decoder *decoder,
			     struct buffer *out)
{
	CLEANUP(buffer_finish) struct buffer in = { 0 };
	/* The encoding is guessed from the first piece, so all is one piece until that is known. */
	bool split = decoder->encoding != ENCODING_UNKNOWN;

	require(buffer_append(out, "", 0) == 0);
	for (size_t at = 0, piece; at < size; at += piece) {
		piece = split ? MIN(1U + data[at] % 3, size - at) : size;
		require(buffer_append(&in, data + at, piece) == 0);
		require(decoder_run(decoder, &in, at + piece == size, out) >= 0);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(buffer_finish) struct buffer whole = { 0 }, pieces = { 0 };
	CLEANUP(text_finish) struct text text = { 0 };
	CLEANUP(freep) char *name = strndup((const char *)data, size);
	struct decoder decoder = { 0 };

	decode_in_pieces(data, size, &decoder, &whole);
	decode_in_pieces(data, size, &(struct decoder){ decoder.encoding }, &pieces);
	require(buffer_size(&pieces) == buffer_size(&whole));
	require(memcmp(buffer_data(&pieces), buffer_data(&whole), buffer_size(&whole)) == 0);
	(void)decoded_is_garbled(buffer_data(&whole));

	require(text_init(&text, buffer_data(&whole), buffer_size(&whole), NULL) == 0);
	for (size_t i = 0; i < text.length; i++)
		require(text.characters[i] == '\n' || printable_character(text.characters[i]));

	printable_make(name);
	fuzz_require_lines(name);
	return 0;
}

#include "common/decoder.h"

#include <string.h>

#include "common/printable.h"

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, SAMPLE_SIZE = 4096 };

/* 0x80 to 0x9F; the rest of the code page is Latin-1. */
static const uint16_t windows_1252[32] = {
	0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
	0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
	0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
};

static enum encoding detect(const uint8_t *bytes, size_t size)
{
	size_t pairs = MIN(size, SAMPLE_SIZE) / 2, zeros[2] = { 0 };

	if (pairs > 0 && bytes[0] == 0xFF && bytes[1] == 0xFE)
		return ENCODING_UTF16_LE;
	if (pairs > 0 && bytes[0] == 0xFE && bytes[1] == 0xFF)
		return ENCODING_UTF16_BE;

	/* Without a mark, UTF-16 shows by the zero halves of its ASCII, all on one side. */
	for (size_t i = 0; i < 2 * pairs; i++)
		zeros[i % 2] += bytes[i] == 0;
	size_t more = MAX(zeros[0], zeros[1]), fewer = MIN(zeros[0], zeros[1]);
	if (more < 2 || more * 4 < pairs || fewer * 8 > more)
		return ENCODING_BYTES;
	return zeros[1] > zeros[0] ? ENCODING_UTF16_LE : ENCODING_UTF16_BE;
}

static bool begins_utf8(const uint8_t *bytes, size_t size)
{
	for (size_t i = 1; i < size; i++) {
		if ((bytes[i] & 0xC0) != 0x80)
			return false;
	}
	return bytes[0] >= 0xC2 && bytes[0] <= 0xF4;
}

bool decoder_doubts(uint32_t before, uint32_t decoded)
{
	bool in_word = ((before | 0x20) >= 'a' && (before | 0x20) <= 'z') ||
		       (before >= 0xC0 && before <= 0xFF);
	bool accent = decoded >= 0x300 && decoded < 0x370;

	return in_word && decoded >= 0x180 && decoded < 0x800 && !accent;
}

/* These return how many bytes they took, or 0 to wait for more. */
static size_t next_of_bytes(struct decoder *decoder, const uint8_t *bytes, size_t size, bool at_end,
			    uint32_t *ret)
{
	size_t length = utf8_decode((const char *)bytes, size, ret);

	if (length == 0 && !at_end && size < 4 && begins_utf8(bytes, size))
		return 0;
	if (length > 0 && !(decoder->line_guessed && decoder_doubts(decoder->last, *ret)))
		return length;
	decoder->guessed = decoder->line_guessed = true;
	*ret = (bytes[0] & 0xE0) == 0x80 ? windows_1252[bytes[0] & 0x1F] : bytes[0];
	return 1;
}

static size_t next_of_utf16(const struct decoder *decoder, const uint8_t *bytes, size_t size,
			    bool at_end, uint32_t *ret)
{
	size_t high = decoder->encoding == ENCODING_UTF16_LE;

	*ret = REPLACEMENT;
	if (size < 2)
		return at_end ? size : 0;

	uint32_t first = bytes[high] << 8 | bytes[1 - high];
	if (first < 0xD800 || first > 0xDFFF)
		*ret = first;
	if (first < 0xD800 || first > 0xDBFF)
		return 2;
	if (size < 4)
		return at_end ? size : 0;

	uint32_t second = bytes[2 + high] << 8 | bytes[3 - high];
	if (second < 0xDC00 || second > 0xDFFF)
		return 2;
	*ret = 0x10000 + ((first - 0xD800) << 10 | (second - 0xDC00));
	return 4;
}

static int put(struct decoder *decoder, uint32_t character, struct buffer *out)
{
	bool second_half = decoder->last == '\r' && character == '\n';
	char bytes[4];

	decoder->line_guessed &= character != '\n' && character != '\r';
	decoder->last = character;
	/* Marks are dropped anywhere, since joining files leaves them in the middle. */
	if (second_half || character == BYTE_ORDER_MARK)
		return 0;
	return buffer_append(out, bytes, utf8_encode(character == '\r' ? '\n' : character, bytes));
}

int decoder_run(struct decoder *decoder, struct buffer *in, bool at_end, struct buffer *out)
{
	while (buffer_size(in) > 0) {
		const uint8_t *bytes = (const uint8_t *)buffer_data(in);
		size_t size = buffer_size(in);
		uint32_t character;

		if (decoder->encoding == ENCODING_UNKNOWN) {
			if (size == 1 && bytes[0] >= 0xFE && !at_end)
				break;
			decoder->encoding = detect(bytes, size);
		}

		size_t taken = decoder->encoding == ENCODING_BYTES
				       ? next_of_bytes(decoder, bytes, size, at_end, &character)
				       : next_of_utf16(decoder, bytes, size, at_end, &character);
		if (taken == 0)
			break;

		int r = put(decoder, character, out);
		if (r < 0)
			return r;
		buffer_consume(in, taken);
	}
	return buffer_append(out, "", 0);
}

int decode_text(const char *bytes, size_t size, struct buffer *out)
{
	CLEANUP(buffer_finish) struct buffer in = { 0 };
	struct decoder decoder = { 0 };

	int r = buffer_append(&in, bytes, size);
	return r < 0 ? r : decoder_run(&decoder, &in, true, out);
}

bool decoded_is_garbled(const char *text)
{
	size_t left = strlen(text), odd = 0, letters = 0, length;
	uint32_t c;

	for (; (length = utf8_decode(text, left, &c)); text += length, left -= length) {
		/* But for the degree sign, which a display's short texts are full of. */
		odd += (c >= 0x80 && c < 0x300 && c != 0xB0) || c == 0xFFFD;
		letters += (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
	}
	return odd >= 3 && odd >= letters;
}

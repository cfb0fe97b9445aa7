#include "protocol/base64.h"

#include <errno.h>
#include <string.h>

#include "common/macros.h"

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

char *base64_encode(const void *data, size_t size)
{
	const uint8_t *bytes = data;
	char *text = malloc(DIV_ROUND_UP(size, 3) * 4 + 1), *out = text;

	if (!text)
		return NULL;

	for (size_t at = 0; at < size; at += 3) {
		size_t count = MIN(size - at, (size_t)3);
		uint32_t group = 0;

		for (size_t i = 0; i < count; i++)
			group |= (uint32_t)bytes[at + i] << (16 - 8 * i);
		for (size_t i = 0; i < 4; i++)
			*out++ = i <= count ? digits[group >> (18 - 6 * i) & 63] : '=';
	}
	*out = '\0';
	return text;
}

int base64_decode(const char *text, size_t length, uint8_t **ret, size_t *ret_size)
{
	enum { BAD = 64, SPACE, PAD };
	CLEANUP(freep) uint8_t *bytes = malloc(length / 4 * 3 + 3);
	uint8_t values[256];
	uint32_t held = 0;
	size_t size = 0, bits = 0, pads = 0;

	if (!bytes)
		return -ENOMEM;

	memset(values, BAD, sizeof(values));
	for (uint8_t i = 0; i < 64; i++)
		values[(uint8_t)digits[i]] = i;
	values[' '] = values['\t'] = values['\r'] = values['\n'] = SPACE;
	values['='] = PAD;

	for (size_t at = 0; at < length; at++) {
		uint8_t value = values[(uint8_t)text[at]];

		if (value == SPACE || (value == PAD && ++pads <= 2))
			continue;
		if (value >= BAD || pads > 0)
			return -EINVAL;
		held = held << 6 | value;
		bits += 6;
		if (bits >= 8) {
			bits -= 8;
			bytes[size++] = (uint8_t)(held >> bits);
		}
	}
	if (bits == 6)
		return -EINVAL;

	*ret = STEAL(bytes);
	*ret_size = size;
	return 0;
}

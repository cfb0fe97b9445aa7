#include <ctype.h>

#include "clients/lcdctl/picture/formats.h"
#include "clients/lcdctl/picture/shrinker.h"

struct reader {
	const uint8_t *at, *end;
	bool plain, bilevel, color;
	long most; /* a sample's largest value */
};

bool pnm_file_is(const uint8_t *data, size_t size)
{
	return size >= 3 && data[0] == 'P' && data[1] >= '1' && data[1] <= '6' &&
	       (isspace(data[2]) || data[2] == '#');
}

static void skip_comment(struct reader *reader)
{
	if (reader->at < reader->end && *reader->at == '#')
		while (reader->at < reader->end && *reader->at != '\n' && *reader->at != '\r')
			reader->at++;
}

/* -1 if there is none. A number that is too large for any use stays so. */
static long read_number(struct reader *reader, bool one_digit)
{
	long number = -1;

	for (skip_comment(reader); reader->at < reader->end && isspace(*reader->at);) {
		reader->at++;
		skip_comment(reader);
	}
	while (reader->at < reader->end && isdigit(*reader->at) && !(one_digit && number >= 0)) {
		number = CLAMP(number, 0, 99999999) * 10 + *reader->at - '0';
		reader->at++;
	}
	return number;
}

static long read_sample(struct reader *reader, int x, int width)
{
	int bytes = reader->most > 0xFF ? 2 : 1;

	if (reader->plain)
		return read_number(reader, reader->bilevel);
	if (reader->end - reader->at < bytes)
		return -1;

	long sample = bytes == 2 ? reader->at[0] << 8 | reader->at[1] : reader->at[0];
	if (!reader->bilevel || x % 8 == 7 || x == width - 1)
		reader->at += bytes;
	return reader->bilevel ? sample >> (7 - x % 8) & 1 : sample;
}

static bool read_row(struct reader *reader, uint8_t *out, int width)
{
	for (int x = 0; x < width; x++, out += 4) {
		for (int i = 0; i < (reader->color ? 3 : 1); i++) {
			long sample = read_sample(reader, x, width);

			if (sample < 0 || sample > reader->most)
				return false;
			/* In a bitmap, 1 is black. */
			sample ^= reader->bilevel;
			out[i] = (sample * 0xFF + reader->most / 2) / reader->most;
		}
		if (!reader->color)
			out[1] = out[2] = out[0];
		out[3] = 0xFF;
	}
	return true;
}

int pnm_file_decode(const uint8_t *data, size_t size, struct bitmap *ret, struct error *error)
{
	CLEANUP(shrinker_finish) struct shrinker shrinker = { 0 };
	int type = data[1] - '0';
	struct reader reader = { .at = data + 2,
				 .end = data + size,
				 .plain = type <= 3,
				 .bilevel = type % 3 == 1,
				 .color = type % 3 == 0 };

	long width = read_number(&reader, false);
	long height = read_number(&reader, false);
	reader.most = reader.bilevel ? 1 : read_number(&reader, false);
	skip_comment(&reader);
	if (width < 0 || height < 0 || reader.most < 1 || reader.most > 0xFFFF ||
	    reader.at == reader.end || !isspace(*reader.at))
		return error_set(error, -EINVAL, "the PNM's header is damaged");
	reader.at++;

	int r = shrinker_init_fitting(&shrinker, width, height, error);
	if (r < 0)
		return r;
	for (int y = 0; y < height; y++) {
		if (!read_row(&reader, shrinker.row, shrinker.width))
			return error_set(error, -EINVAL,
					 "the PNM is damaged or cut short in row %d", y);
		shrinker_take_row(&shrinker);
	}
	*ret = shrinker_steal(&shrinker);
	return 0;
}

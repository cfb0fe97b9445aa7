#include "clients/lcdctl/picture/shrinker.h"

#include <inttypes.h>
#include <string.h>

#include "protocol/protocol.h"

enum {
	/* As base64, 8 MiB of RGBA leave room in a message. */
	MOST_RESULT_PIXELS = 2 << 20,
	MOST_SOURCE_SIDE = 1 << 16,
	MOST_SOURCE_PIXELS = 256 << 20,
};

void shrinker_fit(int *width, int *height)
{
	int *longer = *width >= *height ? width : height;
	int *shorter = *width >= *height ? height : width;
	int64_t was_longer = *longer, was_shorter = *shorter;

	for (*longer = MIN(*longer, LIMIT_IMAGE_SIDE);; --*longer) {
		*shorter = (int)MAX((was_shorter * *longer + was_longer / 2) / was_longer, 1);
		if (*longer * *shorter <= MOST_RESULT_PIXELS)
			return;
	}
}

int shrinker_check(int64_t width, int64_t height, struct error *error)
{
	if (width < 1 || height < 1)
		return error_set(error, -EINVAL, "the picture has no pixels");
	if (width > MOST_SOURCE_SIDE || height > MOST_SOURCE_SIDE ||
	    width * height > MOST_SOURCE_PIXELS)
		return error_set(error, -E2BIG,
				 "the picture is %" PRId64 "x%" PRId64
				 "; the limit is %d to a side "
				 "and %d megapixels",
				 width, height, MOST_SOURCE_SIDE, MOST_SOURCE_PIXELS >> 20);
	return 0;
}

int shrinker_init(struct shrinker *shrinker, int width, int height, int to_width, int to_height)
{
	*shrinker = (struct shrinker){
		.width = width,
		.height = height,
		.row = calloc(width, 4),
		.sums = calloc(to_width, sizeof(*shrinker->sums)),
	};
	if (!shrinker->row || !shrinker->sums)
		return -ENOMEM;
	return bitmap_init(&shrinker->result, to_width, to_height);
}

int shrinker_init_fitting(struct shrinker *shrinker, int64_t width, int64_t height,
			  struct error *error)
{
	int r = shrinker_check(width, height, error);
	if (r < 0)
		return r;

	int to_width = (int)width, to_height = (int)height;
	shrinker_fit(&to_width, &to_height);
	if (shrinker_init(shrinker, (int)width, (int)height, to_width, to_height) < 0)
		return error_no_memory(error);
	return 0;
}

static void emit_row(struct shrinker *shrinker, int y)
{
	uint8_t *out = shrinker->result.rgba + (size_t)y * shrinker->result.width * 4;

	for (int x = 0; x < shrinker->result.width; x++, out += 4) {
		const uint64_t *sum = shrinker->sums[x];

		for (int i = 0; i < 3 && sum[3] > 0; i++)
			out[i] = (sum[i] + sum[3] / 2) / sum[3];
		out[3] = (sum[3] + sum[4] / 2) / sum[4];
	}
	memset(shrinker->sums, 0, shrinker->result.width * sizeof(*shrinker->sums));
}

void shrinker_take_row(struct shrinker *shrinker)
{
	const struct bitmap *result = &shrinker->result;
	const uint8_t *in = shrinker->row;

	if (shrinker->rows_taken == shrinker->height)
		return;
	for (int x = 0, to_x = 0, carry = 0; x < shrinker->width; x++, in += 4) {
		uint64_t *sum = shrinker->sums[to_x];

		for (int i = 0; i < 3; i++)
			sum[i] += in[i] * in[3];
		sum[3] += in[3];
		sum[4]++;
		carry += result->width;
		if (carry >= shrinker->width) {
			carry -= shrinker->width;
			to_x++;
		}
	}

	int y = shrinker->rows_taken++ * result->height / shrinker->height;
	if (shrinker->rows_taken * result->height / shrinker->height != y)
		emit_row(shrinker, y);
}

void shrinker_finish(struct shrinker *shrinker)
{
	free(shrinker->row);
	free(shrinker->sums);
	bitmap_finish(&shrinker->result);
}

struct bitmap shrinker_steal(struct shrinker *shrinker)
{
	struct bitmap result = shrinker->result;

	shrinker->result = (struct bitmap){ 0 };
	return result;
}

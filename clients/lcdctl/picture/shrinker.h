#pragma once

/* Takes a picture row by row and averages it down, so that a huge one needs little memory. */

#include "clients/lcdctl/picture/bitmap.h"
#include "common/error.h"

struct shrinker {
	int width, height, rows_taken; /* of the source */
	uint8_t *row;		       /* the caller puts each RGBA row here */
	uint64_t (*sums)[5];	       /* premultiplied RGB, alpha, count */
	struct bitmap result;
};

/* Makes a size one that a message can carry as raw pixels, with its proportions kept. */
void shrinker_fit(int *width, int *height);

/* Refuses a source that is too large to be a real picture. */
int shrinker_check(int64_t width, int64_t height, struct error *error);

/* The result is no larger than the source in either direction. */
int shrinker_init(struct shrinker *shrinker, int width, int height, int to_width, int to_height);

/* shrinker_check(), and shrinker_init() for the size of shrinker_fit(). */
int shrinker_init_fitting(struct shrinker *shrinker, int64_t width, int64_t height,
			  struct error *error);

void shrinker_take_row(struct shrinker *shrinker);

/* The result, which is then the caller's. */
struct bitmap shrinker_steal(struct shrinker *shrinker);
void shrinker_finish(struct shrinker *shrinker);

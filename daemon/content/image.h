#pragma once

/* A client's picture. Making one may take long, and is safe on any thread. */

#include <stdint.h>

#include "common/buffer.h"
#include "common/error.h"
#include "common/rect.h"
#include "protocol/options.h"

/* What a client's bytes are. The size counts only for raw pixels, and is 0 if not given. */
struct image_source {
	enum format format;
	int width, height;
};

struct image {
	int width, height;
	uint32_t *pixels; /* ARGB, premultiplied, `width` to a row */
	int fd;		  /* a buffer's memfd, else -1 */
	enum format format;
	bool opaque;	    /* no pixel lets anything through, now or after a refresh */
	struct image *half; /* see image_half() */
};

/*
 * The size that the picture will have, from a PNG's header or the source, without decoding.
 * Refuses a size past the limit, and raw bytes of the wrong length. Errors are the API's.
 */
int image_measure(const struct image_source *source, const uint8_t *data, size_t size,
		  int *ret_width, int *ret_height, struct error *error);

int image_decode(const struct image_source *source, const uint8_t *data, size_t size,
		 struct image **ret, struct error *error);

/* Reads a sealed memfd, and keeps a duplicate of it. Nothing done to the file can crash us. */
int image_from_memfd(const struct image_source *source, int fd, struct image **ret,
		     struct error *error);

/* Reads part of a buffer again. area lies within the image. */
int image_refresh(struct image *image, struct rect area, struct error *error);

void image_destroy(struct image *image);
DEFINE_CLEANUP(struct image *, image_destroy)

/* Appends the picture as a PNG. */
int image_encode(const struct image *image, struct buffer *out);

/* All transparent; NULL without memory. */
struct image *image_create(int width, int height);

/*
 * The picture at half its size, rounded up, which image owns and keeps up to date. A large one
 * has it from decoding, so that scaling down later is cheap. NULL without memory.
 */
struct image *image_half(struct image *image);

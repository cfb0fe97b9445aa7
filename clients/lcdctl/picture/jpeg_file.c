#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>
#include <libexif/exif-data.h>

#include "clients/lcdctl/picture/formats.h"
#include "clients/lcdctl/picture/library.h"
#include "clients/lcdctl/picture/shrinker.h"

#if JPEG_LIB_VERSION == 62
#define JPEG_SONAME "libjpeg.so.62"
#else
#define JPEG_SONAME "libjpeg.so.8"
#endif

/* clang-format off */
#define JPEG_FUNCTIONS(X, L) \
	X(L, jpeg_std_error) X(L, jpeg_CreateDecompress) X(L, jpeg_destroy_decompress) \
	X(L, jpeg_mem_src) X(L, jpeg_save_markers) X(L, jpeg_read_header) \
	X(L, jpeg_start_decompress) X(L, jpeg_read_scanlines)
#define EXIF_FUNCTIONS(X, L) \
	X(L, exif_data_new_from_data) X(L, exif_data_unref) X(L, exif_content_get_entry) \
	X(L, exif_data_get_byte_order) X(L, exif_get_short)
/* clang-format on */
DEFINE_LIBRARY(libjpeg, JPEG_SONAME, JPEG_FUNCTIONS)
DEFINE_LIBRARY(libexif, "libexif.so.12", EXIF_FUNCTIONS)

enum {
	/* A progressive file is held whole; 48 megapixels take 144 MB. */
	MOST_DECODER_BYTES = 256 << 20,
	/* Larger than any small display. The decoder's own halving is far cheaper than ours. */
	AMPLE_SIDE = 1024,
};

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr handlers;
	struct shrinker shrinker;
	struct error *error;
	jmp_buf escape;
};

bool jpeg_file_is(const uint8_t *data, size_t size)
{
	return size >= 3 && memcmp(data, "\xFF\xD8\xFF", 3) == 0;
}

static void on_error(j_common_ptr jpeg)
{
	struct reader *reader = CONTAINER_OF(jpeg->err, struct reader, handlers);
	char message[JMSG_LENGTH_MAX] = "it needs too much memory; scale it down first";

	if (jpeg->err->msg_code != JERR_NO_BACKING_STORE)
		jpeg->err->format_message(jpeg, message);
	error_fill(reader->error, -EINVAL, "", "cannot read the JPEG: %s", message);
	longjmp(reader->escape, 1);
}

/* libjpeg only warns of a cut file, and fills in grey. */
static void on_message(j_common_ptr jpeg, int level)
{
	if (level < 0 &&
	    (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER))
		on_error(jpeg);
}

static int find_orientation(struct reader *reader)
{
	jpeg_saved_marker_ptr marker = reader->jpeg.marker_list;

	while (marker && (marker->data_length < 6 || memcmp(marker->data, "Exif\0", 6) != 0))
		marker = marker->next;
	if (!marker)
		return 1;

	int r = libexif_load(reader->error);
	if (r < 0)
		return r;

	ExifData *exif = libexif.exif_data_new_from_data(marker->data, marker->data_length);
	if (!exif)
		return error_no_memory(reader->error);

	const ExifEntry *entry =
		libexif.exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	r = entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2
		    ? libexif.exif_get_short(entry->data, libexif.exif_data_get_byte_order(exif))
		    : 1;
	libexif.exif_data_unref(exif);
	return r;
}

/* Adobe's files, which are nearly all that use CMYK, store it inverted. */
static void convert_cmyk(uint8_t *pixel, int count, bool inverted)
{
	int flip = inverted ? 0 : 0xFF;

	for (; count > 0; count--, pixel += 4) {
		for (int i = 0; i < 3; i++)
			pixel[i] = (pixel[i] ^ flip) * (pixel[3] ^ flip) / 0xFF;
		pixel[3] = 0xFF;
	}
}

static void choose_scale(struct jpeg_decompress_struct *jpeg)
{
	int width = (int)jpeg->image_width, height = (int)jpeg->image_height;

	shrinker_fit(&width, &height);
	if (width == (int)jpeg->image_width && height == (int)jpeg->image_height)
		return;
	jpeg->scale_num = jpeg->scale_denom = 1;
	while (jpeg->scale_denom < 8 &&
	       MIN(jpeg->image_width, jpeg->image_height) / (2 * jpeg->scale_denom) >= AMPLE_SIDE)
		jpeg->scale_denom *= 2;
}

static int read_rows(struct reader *reader)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	bool cmyk = jpeg->out_color_space == JCS_CMYK;

	jpeg->out_color_space = cmyk ? JCS_CMYK : JCS_EXT_RGBA;
	choose_scale(jpeg);
	libjpeg.jpeg_start_decompress(jpeg);

	int r = shrinker_init_fitting(&reader->shrinker, jpeg->output_width, jpeg->output_height,
				      reader->error);
	while (r >= 0 && libjpeg.jpeg_read_scanlines(jpeg, &reader->shrinker.row, 1) == 1) {
		if (cmyk)
			convert_cmyk(reader->shrinker.row, reader->shrinker.width,
				     jpeg->saw_Adobe_marker);
		shrinker_take_row(&reader->shrinker);
	}
	return r;
}

/* Returns the orientation. */
static int read_picture(struct reader *reader, const uint8_t *data, size_t size)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;

	if (setjmp(reader->escape))
		return -EINVAL;
	libjpeg.jpeg_CreateDecompress(jpeg, JPEG_LIB_VERSION, sizeof(*jpeg));
	jpeg->mem->max_memory_to_use = MOST_DECODER_BYTES;
	libjpeg.jpeg_mem_src(jpeg, data, size);
	libjpeg.jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xFFFF);
	libjpeg.jpeg_read_header(jpeg, TRUE);

	int r = shrinker_check(jpeg->image_width, jpeg->image_height, reader->error);
	if (r >= 0)
		r = read_rows(reader);
	return r < 0 ? r : find_orientation(reader);
}

int jpeg_file_decode(const uint8_t *data, size_t size, struct bitmap *ret, struct error *error)
{
	struct reader reader = { .error = error };

	int r = libjpeg_load(error);
	if (r < 0)
		return r;
	reader.jpeg.err = libjpeg.jpeg_std_error(&reader.handlers);
	reader.handlers.error_exit = on_error;
	reader.handlers.emit_message = on_message;

	r = read_picture(&reader, data, size);
	if (r >= 0 && bitmap_orient(&reader.shrinker.result, r) < 0)
		r = error_no_memory(error);
	if (r >= 0)
		*ret = shrinker_steal(&reader.shrinker);
	libjpeg.jpeg_destroy_decompress(&reader.jpeg);
	shrinker_finish(&reader.shrinker);
	return MIN(r, 0);
}

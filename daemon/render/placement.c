#include "daemon/render/placement.h"

/* The other side of a picture that keeps its proportions. */
static int other_side(int side, int from, int to)
{
	int64_t exact = ((int64_t)side * to + from / 2) / from;

	return (int)CLAMP(exact, 1, 1 << 28);
}

/* The size of a picture in a space, where 0 leaves a side open. */
static struct rect fitted(const struct image *image, enum fit fit, int width, int height)
{
	bool fits = (!width || image->width <= width) && (!height || image->height <= height);
	bool wider = (int64_t)image->width * height > (int64_t)image->height * width;

	if (fit == FIT_NONE || (fit == FIT_SHRINK && fits))
		return (struct rect){ 0, 0, image->width, image->height };
	if (fit == FIT_STRETCH && width && height)
		return (struct rect){ 0, 0, width, height };
	if (!height || (width && wider != (fit == FIT_COVER)))
		return (struct rect){ 0, 0, width, other_side(width, image->width, image->height) };
	return (struct rect){ 0, 0, other_side(height, image->height, image->width), height };
}

/* Unlike text, a picture that is too large is aligned too: that picks what is cropped. */
static int offset_in(const struct style *style, uint64_t option, enum align align, int spare)
{
	if (!style_gives(style, option) && style->fit == FIT_COVER)
		align = ALIGN_CENTER;
	return align == ALIGN_END ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}

struct placement placement_of_image(const struct image *image, const struct style *style,
				    const struct glass *glass)
{
	struct rect box = style_box(style, glass->cell_width, glass->cell_height), picture;
	int across = MAX(glass->width - box.x, 1), down = MAX(glass->height - box.y, 1);

	if (box.width || box.height) {
		picture = fitted(image, style->fit, box.width, box.height);
	} else {
		/* The glass is the limit; what it could hold is clipped at its edge, not shrunk. */
		bool fits = image->width <= glass->width && image->height <= glass->height;
		struct rect room = { box.x, box.y, MIN(across, glass->width),
				     MIN(down, glass->height) };

		picture = fitted(image, style->fit == FIT_SHRINK && fits ? FIT_NONE : style->fit,
				 room.width, room.height);
		if (style->fit == FIT_COVER)
			box = room;
	}

	box.width = box.width ?: style_gives(style, OPTION(ALIGN)) ? across : picture.width;
	box.height = box.height ?: style_gives(style, OPTION(VALIGN)) ? down : picture.height;
	picture.x =
		box.x + offset_in(style, OPTION(ALIGN), style->align, box.width - picture.width);
	picture.y = box.y +
		    offset_in(style, OPTION(VALIGN), style->valign, box.height - picture.height);
	return (struct placement){ box, picture };
}

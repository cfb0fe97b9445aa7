#include "clients/panel/shipped.h"

#include "common/data_dir.h"

/* The first that fits is taken. Those made of lines need only cells, which every glass has. */
static const struct {
	const char *name;
	struct glass least;
} panels[] = {
	{ "480x480.conf", { GLASS_COLOR, .width = 240, .height = 240 } },
	{ "128x128.conf", { GLASS_COLOR, .width = 80, .height = 80 } },
	{ "240x64.conf", { GLASS_MONO, .width = 240, .height = 64 } },
	{ "128x64.conf", { GLASS_MONO, .width = 128, .height = 64 } },
	{ "40x4.conf", { .cols = 40, .rows = 4 } },
	{ "20x4.conf", { .cols = 20, .rows = 4 } },
	{ "16x2.conf", { .cols = 16 } },
	{ "8x2.conf", { 0 } },
};

static bool fits(const struct glass *least, const struct glass *glass)
{
	return (!least->width || least->kind == glass->kind) && glass->width >= least->width &&
	       glass->height >= least->height && glass->cols >= least->cols &&
	       glass->rows >= least->rows;
}

const char *shipped_for(const struct glass *glass)
{
	size_t i = 0;

	while (i + 1 < ARRAY_SIZE(panels) && !fits(&panels[i].least, glass))
		i++;
	return panels[i].name;
}

const char *shipped_at(size_t index)
{
	return index < ARRAY_SIZE(panels) ? panels[index].name : NULL;
}

char *shipped_path(const char *name)
{
	CLEANUP(freep) char *folder = data_dir_path("panels");
	char *path;

	return !folder || asprintf(&path, "%s/%s", folder, name) < 0 ? NULL : path;
}

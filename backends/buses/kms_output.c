#include "backends/buses/kms_output.h"

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <xf86drm.h>

#include "common/buffer.h"

DEFINE_CLEANUP(drmModeConnector *, drmModeFreeConnector)
DEFINE_CLEANUP(drmModeEncoder *, drmModeFreeEncoder)
DEFINE_CLEANUP(drmModeObjectProperties *, drmModeFreeObjectProperties)
DEFINE_CLEANUP(drmModePropertyRes *, drmModeFreeProperty)
DEFINE_CLEANUP(drmModeRes *, drmModeFreeResources)
DEFINE_CLEANUP(drmVersion *, drmFreeVersion)

/* So that a monitor's long list leaves room for the advice. */
enum { LIST_CHARS_MAX = 240 };

struct search {
	const struct kms_wish *wish;
	int width, height;
	struct kms_output output;

	struct buffer connectors; /* all that were seen */
	struct error near_miss;	  /* the likeliest reason why nothing was found */
};

struct card {
	const char *path, *driver;
	int fd;
	const drmModeRes *resources;
};

static bool card_is_wished(const struct card *card, const char *wish)
{
	return !wish || wish[0] == '/' || strcasecmp(wish, basename(card->path)) == 0 ||
	       strcasecmp(wish, card->driver) == 0;
}

/* HDMI, HDMI-A and HDMI-A-1 all mean HDMI-A-1. */
static bool connector_is_wished(const char *name, const char *wish)
{
	size_t length = wish ? strlen(wish) : 0;

	return !wish || (strncasecmp(name, wish, length) == 0 &&
			 (name[length] == '\0' || name[length] == '-'));
}

static const drmModeModeInfo *mode_of_size(const drmModeConnector *connector, int width, int height)
{
	const drmModeModeInfo *found = NULL;

	for (int i = 0; i < connector->count_modes; i++) {
		const drmModeModeInfo *mode = &connector->modes[i];

		if (mode->hdisplay == width && mode->vdisplay == height &&
		    (!found || mode->type & DRM_MODE_TYPE_PREFERRED))
			found = mode;
	}
	return found;
}

static void note_modes(struct search *search, const drmModeConnector *connector)
{
	CLEANUP(buffer_finish) struct buffer sizes = { 0 };

	for (int i = 0; i < connector->count_modes && buffer_size(&sizes) < LIST_CHARS_MAX; i++) {
		const drmModeModeInfo *mode = &connector->modes[i];

		if (mode == mode_of_size(connector, mode->hdisplay, mode->vdisplay))
			(void)buffer_printf(&sizes, " %ux%u", mode->hdisplay, mode->vdisplay);
	}
	error_fill(&search->near_miss, -EINVAL, "size",
		   "%s has no %dx%d mode; if another panel is meant, the kernel lacks its "
		   "overlay or its driver; else set size to one that it has:%s",
		   search->output.name, search->width, search->height,
		   buffer_data(&sizes) ?: " it lists none");
}

/* The CRTC that drives the connector now, else the first that can. */
static uint32_t crtc_for(const struct card *card, const drmModeConnector *connector)
{
	uint32_t first = 0;

	for (int i = 0; i < connector->count_encoders; i++) {
		CLEANUP(drmModeFreeEncoderp)
		drmModeEncoder *encoder = drmModeGetEncoder(card->fd, connector->encoders[i]);
		if (!encoder)
			continue;
		if (encoder->encoder_id == connector->encoder_id && encoder->crtc_id)
			return encoder->crtc_id;

		int index = ffs((int)encoder->possible_crtcs) - 1;
		if (!first && index >= 0 && index < card->resources->count_crtcs)
			first = card->resources->crtcs[index];
	}
	return first;
}

static bool try_connector(struct search *search, const struct card *card, uint32_t id)
{
	CLEANUP(drmModeFreeConnectorp)
	drmModeConnector *known = drmModeGetConnectorCurrent(card->fd, id);
	if (!known)
		return false;

	struct kms_output *output = &search->output;
	char name[32];

	(void)snprintf(name, sizeof(name), "%s-%u",
		       drmModeGetConnectorTypeName(known->connector_type) ?: "Unknown",
		       known->connector_type_id);

	/* Probing is slow and can make a monitor flicker, so other connectors are left alone. */
	bool wished = card_is_wished(card, search->wish->card) &&
		      connector_is_wished(name, search->wish->connector);
	CLEANUP(drmModeFreeConnectorp)
	drmModeConnector *connector = wished ? drmModeGetConnector(card->fd, id) : NULL;
	bool absent = (connector ?: known)->connection == DRM_MODE_DISCONNECTED;

	if (buffer_size(&search->connectors) < LIST_CHARS_MAX)
		(void)buffer_printf(&search->connectors, "%s%s of %s (%s%s)",
				    buffer_size(&search->connectors) ? ", " : "", name,
				    basename(card->path), card->driver,
				    absent ? ", unplugged" : "");
	if (absent || !connector)
		return false;

	(void)snprintf(output->name, sizeof(output->name), "%s of %s", name, card->path);
	const drmModeModeInfo *mode = mode_of_size(connector, search->width, search->height);
	if (!mode) {
		note_modes(search, connector);
		return false;
	}

	output->connector = id;
	output->mode = *mode;
	output->crtc = crtc_for(card, connector);
	return output->crtc != 0;
}

static void note_unopened(struct search *search, const char *path, int code)
{
	if (search->near_miss.code == 0)
		error_fill(&search->near_miss, code, "card", "cannot open %s: %m; %s", path,
			   code == -EACCES || code == -EPERM
				   ? "the daemon's user must be in the group video"
				   : "check the card key against ls /dev/dri");
}

/* A desktop on one card does not end the search: another card may fit as well. */
static bool become_master(struct search *search, int fd)
{
	if (drmIsMaster(fd) || drmSetMaster(fd) == 0)
		return true;

	error_fill(&search->near_miss, -EBUSY, "card",
		   "another program, such as a desktop, holds %s; stop it, or boot to the console "
		   "with: sudo systemctl set-default multi-user.target",
		   search->output.name);
	return false;
}

static bool try_card(struct search *search, const char *path)
{
	CLEANUP(closep) int fd = open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK);
	if (fd < 0) {
		note_unopened(search, path, -errno);
		return false;
	}

	/* A card that only renders, as the Pi's v3d does, has no resources. */
	CLEANUP(drmModeFreeResourcesp) drmModeRes *resources = drmModeGetResources(fd);
	CLEANUP(drmFreeVersionp) drmVersion *version = drmGetVersion(fd);
	if (!resources || !version)
		return false;

	struct card card = { path, version->name, fd, resources };
	for (int i = 0; i < resources->count_connectors; i++) {
		if (!try_connector(search, &card, resources->connectors[i]))
			continue;
		if (!become_master(search, fd))
			return false;
		search->output.fd = STEAL_FD(fd);
		return true;
	}
	return false;
}

static bool try_cards(struct search *search)
{
	const struct kms_wish *wish = search->wish;
	CLEANUP(globfree) glob_t cards = { 0 };
	char pattern[PATH_MAX];

	if (wish->card && wish->card[0] == '/')
		return try_card(search, wish->card);

	(void)snprintf(pattern, sizeof(pattern), "%s/card*", wish->folder);
	if (glob(pattern, 0, NULL, &cards) != 0)
		return false;

	struct error held = { 0 };
	for (size_t i = 0; i < cards.gl_pathc; i++) {
		if (try_card(search, cards.gl_pathv[i]))
			return true;
		if (search->near_miss.code == -EBUSY)
			held = search->near_miss;
	}
	/* An output that fits but is held says more than a later one of the wrong size. */
	if (held.code)
		search->near_miss = held;
	return false;
}

static int explain(const struct search *search, struct error *error)
{
	const struct kms_wish *wish = search->wish;
	const struct error *miss = &search->near_miss;

	if (miss->code)
		return error_about(error, miss->code, miss->subject, "%s", miss->text);
	if (buffer_size(&search->connectors) == 0)
		return error_set(
			error, -ENODEV,
			"no DRM card at %s has a display output; on a Pi, config.txt needs "
			"dtoverlay=vc4-kms-v3d and the panel's overlay, and the kernel needs the "
			"panel's driver",
			wish->card && wish->card[0] == '/' ? wish->card : wish->folder);
	return error_set(
		error, -ENODEV,
		"no display is on %s connector of %s card; the kernel lacks the panel's overlay "
		"or its driver, or else set connector and card to one of: %s",
		wish->connector ?: "any", wish->card ?: "any", buffer_data(&search->connectors));
}

int kms_output_find(const struct kms_wish *wish, int width, int height, struct kms_output *ret,
		    struct error *error)
{
	struct search search = { .wish = wish, .width = width, .height = height };
	int r = try_cards(&search) ? 0 : explain(&search, error);

	buffer_finish(&search.connectors);
	if (r >= 0)
		*ret = search.output;
	return r;
}

uint32_t kms_output_property(const struct kms_output *output, uint32_t object, uint32_t type,
			     const char *name)
{
	CLEANUP(drmModeFreeObjectPropertiesp)
	drmModeObjectProperties *all = drmModeObjectGetProperties(output->fd, object, type);

	for (uint32_t i = 0; all && i < all->count_props; i++) {
		CLEANUP(drmModeFreePropertyp)
		drmModePropertyRes *property = drmModeGetProperty(output->fd, all->props[i]);

		if (property && strcmp(property->name, name) == 0)
			return all->props[i];
	}
	return 0;
}

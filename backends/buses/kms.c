#include "backends/buses/kms.h"

#include <drm_fourcc.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <xf86drm.h>

#include "backends/buses/kms_output.h"
#include "common/clock.h"

/* Ample even for a kernel driver that sends each frame over a slow SPI bus. */
enum { FLIP_TIMEOUT_SEC = 3 };

DEFINE_CLEANUP(drmModeAtomicReq *, drmModeAtomicFree)
DEFINE_CLEANUP(drmModePlane *, drmModeFreePlane)
DEFINE_CLEANUP(drmModePlaneRes *, drmModeFreePlaneResources)

struct kms {
	struct scanout scanout;
	struct board *board;
	char *folder, *card, *connector;

	struct kms_output output;
	uint32_t framebuffers[SCANOUT_BUFFERS];
	size_t buffer_size;
	bool flipping;

	/* The plane that shows the buffers, and its properties. All 0 unless it takes damage. */
	struct {
		uint32_t id, fb_property, damage_property;
	} plane;
};

static struct kms *from_scanout(struct scanout *scanout)
{
	return CONTAINER_OF(scanout, struct kms, scanout);
}

static int fail(const struct kms *self, int code, const char *action, struct error *error)
{
	const char *advice = "the kernel's log (dmesg) may say why";

	if (code == -EACCES)
		advice = "another program, such as a desktop, has taken the card";
	else if (code == -EINVAL && self->scanout.shape.format == SCANOUT_RGB565)
		advice = "the card may lack rgb565, so try format = xrgb8888";
	return error_set(error, code, "cannot %s on %s: %m; %s", action, self->output.name, advice);
}

static int add_buffer(struct kms *self, unsigned index, struct error *error)
{
	struct scanout_shape shape = self->scanout.shape;
	uint32_t fourcc = shape.format == SCANOUT_RGB565 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	uint32_t handles[4] = { 0 }, strides[4] = { 0 }, offsets[4] = { 0 };
	uint64_t size, place;
	int fd = self->output.fd;

	if (drmModeCreateDumbBuffer(fd, shape.width, shape.height,
				    8 * scanout_pixel_size(shape.format), 0, handles, strides,
				    &size) != 0 ||
	    drmModeAddFB2(fd, shape.width, shape.height, fourcc, handles, strides, offsets,
			  &self->framebuffers[index], 0) != 0 ||
	    drmModeMapDumbBuffer(fd, handles[0], &place) != 0)
		return fail(self, -errno, "make a buffer", error);

	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)place);
	if (memory == MAP_FAILED)
		return fail(self, -errno, "map a buffer", error);

	self->scanout.buffers[index] = memory;
	self->scanout.stride = strides[0];
	self->buffer_size = size;
	return 0;
}

static int kms_open(struct scanout *scanout, struct error *error)
{
	struct kms *self = from_scanout(scanout);
	struct kms_wish wish = { self->folder, self->card, self->connector };

	int r = kms_output_find(&wish, scanout->shape.width, scanout->shape.height, &self->output,
				error);
	for (unsigned i = 0; i < SCANOUT_BUFFERS && r >= 0; i++)
		r = add_buffer(self, i, error);
	return r;
}

/* Damage hints exist only in the atomic API. Without them, the older flip serves every driver. */
static void find_damage_plane(struct kms *self, uint32_t framebuffer)
{
	const struct kms_output *output = &self->output;

	memset(&self->plane, 0, sizeof(self->plane));
	if (drmSetClientCap(output->fd, DRM_CLIENT_CAP_ATOMIC, 1) != 0)
		return;

	CLEANUP(drmModeFreePlaneResourcesp)
	drmModePlaneRes *planes = drmModeGetPlaneResources(output->fd);
	for (uint32_t i = 0; planes && i < planes->count_planes; i++) {
		uint32_t id = planes->planes[i], type = DRM_MODE_OBJECT_PLANE;
		CLEANUP(drmModeFreePlanep) drmModePlane *plane = drmModeGetPlane(output->fd, id);
		if (!plane || plane->fb_id != framebuffer)
			continue;

		uint32_t damage = kms_output_property(output, id, type, "FB_DAMAGE_CLIPS");
		if (damage)
			self->plane = (typeof(self->plane)){
				id, kms_output_property(output, id, type, "FB_ID"), damage
			};
	}
}

static int set_power(struct kms *self, uint64_t state, struct error *error)
{
	const struct kms_output *output = &self->output;
	uint32_t dpms =
		kms_output_property(output, output->connector, DRM_MODE_OBJECT_CONNECTOR, "DPMS");

	if (drmModeConnectorSetProperty(output->fd, output->connector, dpms, state) != 0)
		return fail(self, -errno, "switch the power", error);
	return 0;
}

static int kms_turn_on(struct scanout *scanout, unsigned buffer, struct error *error)
{
	struct kms *self = from_scanout(scanout);
	struct kms_output *output = &self->output;

	if (drmModeSetCrtc(output->fd, output->crtc, self->framebuffers[buffer], 0, 0,
			   &output->connector, 1, &output->mode) != 0)
		return fail(self, -errno, "set the mode", error);

	find_damage_plane(self, self->framebuffers[buffer]);
	return set_power(self, DRM_MODE_DPMS_ON, error);
}

static int kms_turn_off(struct scanout *scanout, struct error *error)
{
	return set_power(from_scanout(scanout), DRM_MODE_DPMS_OFF, error);
}

static int flip_with_damage(struct kms *self, uint32_t framebuffer, const struct damage *damage)
{
	struct drm_mode_rect clips[DAMAGE_MAX];
	uint32_t plane = self->plane.id, blob;
	int fd = self->output.fd;

	for (unsigned i = 0; i < damage->count; i++) {
		struct rect r = damage->rects[i];

		clips[i] = (struct drm_mode_rect){ r.x, r.y, r.x + r.width, r.y + r.height };
	}
	int r = drmModeCreatePropertyBlob(fd, clips, damage->count * sizeof(*clips), &blob);
	if (r < 0)
		return r;

	CLEANUP(drmModeAtomicFreep) drmModeAtomicReq *request = drmModeAtomicAlloc();
	if (!request ||
	    drmModeAtomicAddProperty(request, plane, self->plane.fb_property, framebuffer) < 0 ||
	    drmModeAtomicAddProperty(request, plane, self->plane.damage_property, blob) < 0)
		r = -ENOMEM;
	else
		r = drmModeAtomicCommit(fd, request,
					DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT, self);
	(void)drmModeDestroyPropertyBlob(fd, blob);
	return r;
}

static void on_flipped(UNUSED int fd, UNUSED unsigned sequence, UNUSED unsigned sec,
		       UNUSED unsigned usec, void *context)
{
	((struct kms *)context)->flipping = false;
}

static int wait_for_flip(struct kms *self, struct error *error)
{
	drmEventContext events = { .version = 2, .page_flip_handler = on_flipped };
	uint64_t deadline = board_now(self->board) + FLIP_TIMEOUT_SEC * NSEC_PER_SEC;

	for (self->flipping = true; self->flipping;) {
		struct pollfd card = { .fd = self->output.fd, .events = POLLIN };
		uint64_t now = board_now(self->board);

		if (now >= deadline)
			return error_set(error, -ETIMEDOUT,
					 "%s did not show a frame within %d seconds; the kernel's "
					 "log (dmesg) may say why",
					 self->output.name, FLIP_TIMEOUT_SEC);

		int ready = poll(&card, 1, (int)DIV_ROUND_UP(deadline - now, NSEC_PER_MSEC));
		if (ready > 0)
			ready = drmHandleEvent(card.fd, &events);
		if (ready < 0 && errno != EINTR && errno != EAGAIN)
			return fail(self, -errno, "wait for a frame", error);
	}
	return 0;
}

static int kms_flip(struct scanout *scanout, unsigned buffer, const struct damage *damage,
		    struct error *error)
{
	struct kms *self = from_scanout(scanout);
	uint32_t framebuffer = self->framebuffers[buffer];

	int r = self->plane.id ? flip_with_damage(self, framebuffer, damage)
			       : drmModePageFlip(self->output.fd, self->output.crtc, framebuffer,
						 DRM_MODE_PAGE_FLIP_EVENT, self);
	return r < 0 ? fail(self, r, "show a frame", error) : wait_for_flip(self, error);
}

/* Closing the card releases its buffers, and gives the display back to the console. */
static void kms_close(struct scanout *scanout)
{
	struct kms *self = from_scanout(scanout);

	for (unsigned i = 0; i < SCANOUT_BUFFERS; i++)
		if (scanout->buffers[i])
			(void)munmap(STEAL(scanout->buffers[i]), self->buffer_size);
	closep(&self->output.fd);
	self->output.fd = -1;
}

static void kms_destroy(struct scanout *scanout)
{
	struct kms *self = from_scanout(scanout);

	free(self->folder);
	free(self->card);
	free(self->connector);
	free(self);
}

static const struct scanout_ops kms_ops = {
	.open = kms_open,
	.turn_on = kms_turn_on,
	.turn_off = kms_turn_off,
	.flip = kms_flip,
	.close = kms_close,
	.destroy = kms_destroy,
};

static bool copy_text(char **to, const char *text)
{
	return !text || (*to = strdup(text));
}

int kms_create(struct board *board, const struct kms_wish *wish, struct scanout_shape shape,
	       struct scanout **ret)
{
	struct kms *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct kms){ .scanout = { &kms_ops, shape }, .board = board, .output.fd = -1 };
	if (!copy_text(&self->folder, wish->folder) || !copy_text(&self->card, wish->card) ||
	    !copy_text(&self->connector, wish->connector)) {
		kms_destroy(&self->scanout);
		return -ENOMEM;
	}
	*ret = &self->scanout;
	return 0;
}

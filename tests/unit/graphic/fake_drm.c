#include "tests/unit/graphic/fake_drm.h"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <xf86drm.h>

#include "backends/board/board.h"
#include "common/clock.h"
#include "tests/support/testing.h"

enum { CARDS = 3, ENCODER = 20, PLANE = 41, BLOB = 50 };
enum { DPMS = 1, FB_ID, FB_DAMAGE_CLIPS };

struct fake_drm fake;
static ino_t inodes[CARDS];
static void *flip_context;
static uint32_t requested_fb;

static drmModeModeInfo monitor_modes[] = {
	{ .hdisplay = 80, .vdisplay = 60, .vrefresh = 75 },
	{ .hdisplay = 80, .vdisplay = 60, .vrefresh = 60, .type = DRM_MODE_TYPE_PREFERRED },
	{ .hdisplay = 48, .vdisplay = 32 },
};

/* A connector's id is its index. */
static drmModeConnector ports[] = {
	{ .connector_type = DRM_MODE_CONNECTOR_HDMIA, 1, DRM_MODE_DISCONNECTED },
	{ .connector_type = DRM_MODE_CONNECTOR_HDMIA,
	  2,
	  DRM_MODE_CONNECTED,
	  .count_modes = 3,
	  monitor_modes },
	{ .connector_type = DRM_MODE_CONNECTOR_DSI,
	  1,
	  DRM_MODE_CONNECTED,
	  .count_modes = 1,
	  monitor_modes + 2 },
};

static const char *path_of(int card)
{
	static char path[64];

	(void)snprintf(path, sizeof(path), "%s/card%d", fake.folder, card);
	return path;
}

int fake_drm_plug(UNUSED void **state)
{
	fake = (struct fake_drm){ .folder = "/tmp/lcdmux-dri-XXXXXX" };
	assert_non_null(mkdtemp(fake.folder));
	for (int card = 0; card < CARDS; card++) {
		CLEANUP(closep) int fd = open(path_of(card), O_CREAT | O_WRONLY, 0600);
		struct stat status;

		assert_int_equal(ftruncate(fd, 3 * FAKE_BUFFER_SIZE), 0);
		assert_int_equal(fstat(fd, &status), 0);
		inodes[card] = status.st_ino;
	}
	return 0;
}

int fake_drm_unplug(UNUSED void **state)
{
	for (int card = 0; card < CARDS; card++)
		assert_int_equal(unlink(path_of(card)), 0);
	return rmdir(fake.folder);
}

/* A buffer's handle, its framebuffer and its place in the file are all one number. */
void fake_drm_read(int y, size_t offset, void *bytes, size_t count)
{
	CLEANUP(closep) int fd = open(path_of(2), O_RDONLY);
	off_t place = fake.shown * FAKE_BUFFER_SIZE + y * FAKE_STRIDE + offset;

	assert_int_equal(pread(fd, bytes, count, place), count);
}

static int card_of(int fd)
{
	struct stat status;

	assert_int_equal(fstat(fd, &status), 0);
	return status.st_ino == inodes[2] ? 2 : status.st_ino == inodes[1];
}

static int refuse(int code)
{
	errno = code;
	return -code;
}

/* On the heap, so that a result which is never freed shows as a leak. */
static void *copy(const void *object, size_t size)
{
	void *memory = malloc(size);

	assert_non_null(memory);
	return memcpy(memory, object, size);
}
#define NEW(type, ...) ((type *)copy(&(type){ __VA_ARGS__ }, sizeof(type)))
#define FREES(function, type)            \
	void function(typeof(type) *ptr) \
	{                                \
		free(ptr);               \
	}

FREES(drmModeFreeConnector, drmModeConnector)
FREES(drmModeFreeEncoder, drmModeEncoder)
FREES(drmModeFreeObjectProperties, drmModeObjectProperties)
FREES(drmModeFreePlane, drmModePlane)
FREES(drmModeFreePlaneResources, drmModePlaneRes)
FREES(drmModeFreeProperty, drmModePropertyRes)
FREES(drmModeFreeResources, drmModeRes)
FREES(drmFreeVersion, drmVersion)

drmVersion *drmGetVersion(int fd)
{
	static char names[CARDS][16] = { "v3d", "vc4", "drm-rp1-dsi" };

	return NEW(drmVersion, .name = names[card_of(fd)]);
}

drmModeRes *drmModeGetResources(int fd)
{
	static uint32_t ids[] = { 0, 1, 2 }, crtcs[] = { FAKE_CRTC - 1, FAKE_CRTC };
	int card = card_of(fd);

	if (card == 0)
		return NULL;
	return NEW(drmModeRes, .count_crtcs = 2, .crtcs = crtcs,
		   .count_connectors = card == 1 ? 2 : 1, .connectors = card == 1 ? ids : ids + 2);
}

/* Without a probe the kernel may know no modes. */
drmModeConnector *drmModeGetConnectorCurrent(UNUSED int fd, uint32_t connector_id)
{
	drmModeConnector *connector = copy(&ports[connector_id], sizeof(*ports));

	connector->count_modes = 0;
	return connector;
}

drmModeConnector *drmModeGetConnector(UNUSED int fd, uint32_t connectorId)
{
	static uint32_t encoder = ENCODER;

	fake.probes++;
	ports[connectorId].count_encoders = 1;
	ports[connectorId].encoders = &encoder;
	return copy(&ports[connectorId], sizeof(*ports));
}

drmModeEncoder *drmModeGetEncoder(UNUSED int fd, uint32_t encoder_id)
{
	return NEW(drmModeEncoder, .encoder_id = encoder_id, .possible_crtcs = 2);
}

drmModePlaneRes *drmModeGetPlaneResources(UNUSED int fd)
{
	static uint32_t planes[] = { PLANE - 1, PLANE, PLANE + 1 };

	return NEW(drmModePlaneRes, 3, planes);
}

drmModePlane *drmModeGetPlane(UNUSED int fd, uint32_t plane_id)
{
	return NEW(drmModePlane, .fb_id = plane_id == PLANE ? fake.shown : 0);
}

drmModeObjectProperties *drmModeObjectGetProperties(UNUSED int fd, UNUSED uint32_t object_id,
						    uint32_t object_type)
{
	static uint32_t ids[] = { DPMS, FB_ID, FB_DAMAGE_CLIPS };

	if (object_type == DRM_MODE_OBJECT_CONNECTOR)
		return NEW(drmModeObjectProperties, 1, ids);
	return NEW(drmModeObjectProperties, 1 + fake.takes_damage, ids + 1);
}

drmModePropertyRes *drmModeGetProperty(UNUSED int fd, uint32_t propertyId)
{
	static const drmModePropertyRes properties[] = {
		[DPMS].name = "DPMS",
		[FB_ID].name = "FB_ID",
		[FB_DAMAGE_CLIPS].name = "FB_DAMAGE_CLIPS",
	};

	return copy(&properties[propertyId], sizeof(*properties));
}

int drmIsMaster(UNUSED int fd)
{
	return !fake.held;
}

int drmSetMaster(UNUSED int fd)
{
	return refuse(EBUSY);
}

int drmSetClientCap(UNUSED int fd, UNUSED uint64_t capability, UNUSED uint64_t value)
{
	return 0;
}

int drmModeCreateDumbBuffer(UNUSED int fd, uint32_t width, UNUSED uint32_t height, uint32_t bpp,
			    UNUSED uint32_t flags, uint32_t *handle, uint32_t *pitch,
			    uint64_t *size)
{
	assert_true(width * bpp / 8 < FAKE_STRIDE);
	*handle = 1 + fake.buffers++ % 2;
	*pitch = FAKE_STRIDE;
	*size = FAKE_BUFFER_SIZE;
	return 0;
}

int drmModeMapDumbBuffer(UNUSED int fd, uint32_t handle, uint64_t *offset)
{
	*offset = handle * FAKE_BUFFER_SIZE;
	return 0;
}

int drmModeAddFB2(UNUSED int fd, UNUSED uint32_t width, UNUSED uint32_t height,
		  uint32_t pixel_format, const uint32_t bo_handles[4], const uint32_t pitches[4],
		  UNUSED const uint32_t offsets[4], uint32_t *buf_id, UNUSED uint32_t flags)
{
	if (fake.lacks_rgb565 && pixel_format == DRM_FORMAT_RGB565)
		return refuse(EINVAL);

	assert_int_equal(pitches[0], FAKE_STRIDE);
	fake.fourcc = pixel_format;
	*buf_id = bo_handles[0];
	return 0;
}

int drmModeSetCrtc(UNUSED int fd, uint32_t crtcId, uint32_t bufferId, UNUSED uint32_t x,
		   UNUSED uint32_t y, uint32_t *connectors, UNUSED int count, drmModeModeInfo *mode)
{
	fake.crtc = crtcId;
	fake.shown = bufferId;
	fake.connector = connectors[0];
	fake.mode = *mode;
	fake.pending = 0;
	return 0;
}

int drmModeConnectorSetProperty(UNUSED int fd, uint32_t connector_id, uint32_t property_id,
				uint64_t value)
{
	assert_int_equal(connector_id, fake.connector);
	assert_int_equal(property_id, DPMS);
	fake.on = value == DRM_MODE_DPMS_ON;
	return 0;
}

static int queue_flip(uint32_t fb, uint32_t flags, void *context)
{
	if (fake.flip_error || !fake.on || fake.pending)
		return refuse(fake.flip_error ?: EBUSY);

	assert_int_not_equal(fb, fake.shown);
	assert_int_equal(flags & DRM_MODE_PAGE_FLIP_FLAGS, DRM_MODE_PAGE_FLIP_EVENT);
	fake.pending = fb;
	flip_context = context;
	return 0;
}

int drmModePageFlip(UNUSED int fd, uint32_t crtc_id, uint32_t fb_id, uint32_t flags,
		    void *user_data)
{
	assert_int_equal(crtc_id, fake.crtc);
	return queue_flip(fb_id, flags, user_data);
}

int drmModeCreatePropertyBlob(UNUSED int fd, const void *data, size_t size, uint32_t *id)
{
	assert_in_range(size, 1, sizeof(fake.clips));
	memcpy(fake.clips, data, size);
	fake.clip_count = size / sizeof(*fake.clips);
	fake.blobs++;
	*id = BLOB;
	return 0;
}

int drmModeDestroyPropertyBlob(UNUSED int fd, UNUSED uint32_t id)
{
	fake.blobs--;
	return 0;
}

int drmModeAtomicAddProperty(UNUSED drmModeAtomicReq *req, uint32_t object_id, uint32_t property_id,
			     uint64_t value)
{
	assert_int_equal(object_id, PLANE);
	if (property_id == FB_ID)
		requested_fb = value;
	else
		assert_true(property_id == FB_DAMAGE_CLIPS && value == BLOB);
	return 1;
}

int drmModeAtomicCommit(UNUSED int fd, UNUSED drmModeAtomicReq *req, uint32_t flags,
			void *user_data)
{
	assert_true(flags & DRM_MODE_ATOMIC_NONBLOCK);
	return queue_flip(requested_fb, flags, user_data);
}

int drmHandleEvent(int fd, drmEventContext *evctx)
{
	if (fake.stuck) {
		board_wait(fake.stuck, NSEC_PER_SEC);
		return 0;
	}
	fake.shown = fake.pending;
	fake.pending = 0;
	fake.flips++;
	evctx->page_flip_handler(fd, 0, 0, 0, flip_context);
	return 0;
}

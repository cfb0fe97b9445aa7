#include "daemon/loop/bell.h"

#include <errno.h>
#include <sys/eventfd.h>

#include "common/macros.h"

static int on_ring(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events, void *userdata)
{
	struct bell *bell = userdata;
	eventfd_t rings;

	(void)eventfd_read(fd, &rings);
	bell->answer(bell);
	return 0;
}

int bell_init(struct bell *bell, sd_event *loop, void (*answer)(struct bell *bell))
{
	CLEANUP(closep) int fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (fd < 0)
		return -errno;

	*bell = (struct bell){ .answer = answer };
	int r = sd_event_add_io(loop, &bell->source, fd, EPOLLIN, on_ring, bell);
	if (r < 0)
		return r;
	bell->fd = STEAL_FD(fd);
	return 0;
}

void bell_finish(struct bell *bell)
{
	if (!bell->source)
		return;
	bell->source = sd_event_source_disable_unref(bell->source);
	close(bell->fd);
}

void bell_ring(struct bell *bell)
{
	(void)eventfd_write(bell->fd, 1);
}

#include "backends/board/linux.h"

#include <string.h>
#include <sys/prctl.h>

#include "common/clock.h"

/* Waking from a sleep takes about as long as such a wait. */
#define SPIN_BELOW (100 * NSEC_PER_USEC)
/* The kernel's default adds up to 50 us to every sleep. */
#define TIMER_SLACK 1000UL

struct linux_board {
	struct board board;
	char *gpiochip;
};

int linux_access_error(struct error *error, int code, const char *path, const char *group)
{
	if (code == -EACCES)
		return error_set(error, code,
				 "no permission for %s: add lcdmuxd's user to the group %s", path,
				 group);
	if (code == -EPERM || code == -EROFS)
		return error_set(error, code,
				 "cannot use %s: %m; allow it in the service or container that "
				 "lcdmuxd runs in",
				 path);
	return error_set(error, code, "cannot use %s: %m", path);
}

static const char *gpiochip_of(struct board *board)
{
	return CONTAINER_OF(board, struct linux_board, board)->gpiochip;
}

static int open_outputs(struct board *board, const unsigned *lines, size_t count, uint32_t levels,
			struct gpio_out **ret, struct error *error)
{
	return linux_open_outputs(gpiochip_of(board), lines, count, levels, ret, error);
}

static int open_inputs(struct board *board, const unsigned *lines, size_t count,
		       struct gpio_in **ret, struct error *error)
{
	return linux_open_inputs(gpiochip_of(board), lines, count, ret, error);
}

static int open_i2c(UNUSED struct board *board, const char *device, unsigned address,
		    struct i2c **ret, struct error *error)
{
	return linux_open_i2c(device, address, ret, error);
}

static int open_spi(UNUSED struct board *board, const struct spi_config *config, struct spi **ret,
		    struct error *error)
{
	return linux_open_spi(config, ret, error);
}

static uint64_t now(UNUSED struct board *board)
{
	return clock_nsec();
}

static void sleep_until(uint64_t when)
{
	static _Thread_local bool slack_set;
	struct timespec until = clock_timespec(when);

	if (!slack_set) {
		(void)prctl(PR_SET_TIMERSLACK, TIMER_SLACK, 0UL, 0UL, 0UL);
		slack_set = true;
	}
	(void)clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

static void wait_until(UNUSED struct board *board, uint64_t when)
{
	uint64_t time = clock_nsec();
	bool spin = when < time + SPIN_BELOW;

	/* A signal can end a sleep early. */
	for (; time < when; time = clock_nsec())
		if (!spin)
			sleep_until(when);
}

static void destroy(struct board *board)
{
	struct linux_board *self = CONTAINER_OF(board, struct linux_board, board);

	free(self->gpiochip);
	free(self);
}

static const struct board_ops linux_ops = {
	.open_outputs = open_outputs,
	.open_inputs = open_inputs,
	.open_i2c = open_i2c,
	.open_spi = open_spi,
	.now = now,
	.wait_until = wait_until,
	.destroy = destroy,
};

int linux_board_create(const char *gpiochip, struct board **ret)
{
	CLEANUP(freep) struct linux_board *self = calloc(1, sizeof(*self));
	if (!self)
		return -ENOMEM;

	if (gpiochip) {
		self->gpiochip = strdup(gpiochip);
		if (!self->gpiochip)
			return -ENOMEM;
	}
	self->board.ops = &linux_ops;
	*ret = &STEAL(self)->board;
	return 0;
}

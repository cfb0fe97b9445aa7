/* spidev. */

#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <string.h>
#include <sys/ioctl.h>

#include "backends/board/linux.h"
#include "backends/board/names.h"
#include "backends/board/sysfs.h"

enum {
	DEFAULT_BUFSIZ = 4096,
	DMA_ALIGNMENT = 128, /* on arm64; spidev rounds a transfer up to it before checking */
};

struct linux_spi {
	struct spi spi;
	int fd;
	unsigned hz;
	size_t message_max;
	char device[];
};

static int send_message(const struct linux_spi *self, const uint8_t *out, uint8_t *in, size_t count)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)out,
		.rx_buf = (uintptr_t)in,
		.len = count,
		.speed_hz = self->hz,
		.bits_per_word = 8,
	};

	return ioctl(self->fd, SPI_IOC_MESSAGE(1), &transfer) < 0 ? -errno : 0;
}

static int message_error(const struct linux_spi *self, int code, struct error *error)
{
	if (code == -EMSGSIZE)
		return error_set(error, code,
				 "%s takes too few bytes at once: put spidev.bufsiz=4096 in "
				 "/boot/firmware/cmdline.txt",
				 self->device);
	return error_set(error, code, "cannot send on %s at %u Hz: %m; see dmesg", self->device,
			 self->hz);
}

static int spi_write(struct spi *spi, const uint8_t *bytes, size_t count, struct error *error)
{
	struct linux_spi *self = CONTAINER_OF(spi, struct linux_spi, spi);

	for (size_t sent = 0; sent < count;) {
		size_t part = MIN(count - sent, self->message_max);
		int r = send_message(self, bytes + sent, NULL, part);

		/* The limit was hidden, or the controller has a lower one. Nothing went out. */
		if (r == -EMSGSIZE && part > 1)
			self->message_max = part / 2;
		else if (r < 0)
			return message_error(self, r, error);
		else
			sent += part;
	}
	return 0;
}

static int spi_exchange(struct spi *spi, const uint8_t *out, uint8_t *in, size_t count,
			struct error *error)
{
	struct linux_spi *self = CONTAINER_OF(spi, struct linux_spi, spi);
	int r = send_message(self, out, in, count);

	return r < 0 ? message_error(self, r, error) : 0;
}

static void spi_close(struct spi *spi)
{
	struct linux_spi *self = CONTAINER_OF(spi, struct linux_spi, spi);

	close(self->fd);
	free(self);
}

static size_t message_max(void)
{
	unsigned size;

	if (sysfs_read_number("/sys/module/spidev/parameters", "bufsiz", &size) < 0 || size == 0)
		return DEFAULT_BUFSIZ;
	return size < DMA_ALIGNMENT ? size : size - size % DMA_ALIGNMENT;
}

static int open_device(const char *device, struct error *error)
{
	int fd = open(device, O_RDWR | O_CLOEXEC | O_NOCTTY);
	if (fd >= 0)
		return fd;
	if (errno != ENOENT)
		return linux_access_error(error, -errno, device, "spi");

	struct names devices = names_in("/dev", "spidev");
	return error_set(error, -ENOENT,
			 "%s does not exist (SPI devices: %s): put dtparam=spi=on in "
			 "/boot/firmware/config.txt, then reboot",
			 device, names_text(&devices));
}

static int set_mode(int fd, const struct spi_config *config, struct error *error)
{
	uint8_t mode;

	if (ioctl(fd, SPI_IOC_RD_MODE, &mode) < 0)
		return error_set(error, -errno,
				 "%s is not an SPI device: name one such as /dev/spidev0.0",
				 config->device);

	/* The last user's mode lingers. The select's polarity alone is the device tree's. */
	mode = (mode & SPI_CS_HIGH) | config->mode;

	/* The Pi 5 refuses SPI_NO_CS; its own select line then moves, unused. */
	uint8_t unselected = mode | SPI_NO_CS;
	if (config->no_select && ioctl(fd, SPI_IOC_WR_MODE, &unselected) == 0)
		return 0;

	if (ioctl(fd, SPI_IOC_WR_MODE, &mode) < 0)
		return error_set(error, -errno,
				 "%s refuses SPI mode %u: %m; use SPI0, since SPI1 of a Pi up to "
				 "the 4 lacks modes 1 and 3",
				 config->device, config->mode);
	return 0;
}

int linux_open_spi(const struct spi_config *config, struct spi **ret, struct error *error)
{
	CLEANUP(closep) int fd = open_device(config->device, error);
	if (fd < 0)
		return fd;

	int r = set_mode(fd, config, error);
	if (r < 0)
		return r;

	size_t size = strlen(config->device) + 1;
	struct linux_spi *self = malloc(sizeof(*self) + size);
	if (!self)
		return error_no_memory(error);

	self->spi = (struct spi){ spi_write, spi_exchange, spi_close };
	self->fd = STEAL_FD(fd);
	self->hz = config->hz;
	self->message_max = message_max();
	memcpy(self->device, config->device, size);
	*ret = &self->spi;
	return 0;
}

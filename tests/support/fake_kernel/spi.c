/* spidev, after Linux's spidev.c on arm64. Messages have one transfer. */

#include <linux/spi/spidev.h>

#include "tests/support/fake_kernel/internal.h"

enum { ALIGNMENT = 128 };

static int send_message(const struct fake_spi *device, const struct spi_ioc_transfer *transfer)
{
	struct board *board = kernel_board();
	struct spi_config config = {
		.device = device->path,
		.mode = device->mode & (SPI_CPOL | SPI_CPHA),
		.hz = transfer->speed_hz ?: 125000000, /* what a Pi's device tree allows */
		.no_select = device->mode & SPI_NO_CS,
	};
	struct spi *spi;

	if (DIV_ROUND_UP(transfer->len, ALIGNMENT) * ALIGNMENT > device->bufsiz)
		return -EMSGSIZE;
	if (device->failure)
		return -device->failure;
	if (device->mode & SPI_LSB_FIRST || (transfer->bits_per_word ?: 8) != 8)
		return -EINVAL;

	assert_int_equal(board->ops->open_spi(board, &config, &spi, NULL), 0);
	int r = spi->exchange(spi, (const uint8_t *)(uintptr_t)transfer->tx_buf,
			      (uint8_t *)(uintptr_t)transfer->rx_buf, transfer->len, NULL);
	spi->close(spi);
	return r < 0 ? r : (int)transfer->len;
}

static int spi_ioctl(struct file *file, unsigned long command, void *argument)
{
	struct fake_spi *device = file->device;
	uint8_t *mode = argument;

	switch (command) {
	case SPI_IOC_RD_MODE:
		*mode = device->mode;
		return 0;
	case SPI_IOC_WR_MODE:
		if (*mode & device->refused_mode)
			return -EINVAL;
		device->mode = *mode;
		return 0;
	case SPI_IOC_MESSAGE(1):
		return send_message(device, argument);
	default:
		return -ENOTTY;
	}
}

struct fake_spi *fake_spi(const char *path)
{
	static const struct file_ops ops = { .ioctl = spi_ioctl };
	struct fake_spi *device = kernel_add_device(path, &ops, sizeof(*device));

	snprintf(device->path, sizeof(device->path), "%s", path);
	device->bufsiz = 4096;
	fake_file("/sys/module/spidev/parameters/bufsiz", "4096\n");
	return device;
}

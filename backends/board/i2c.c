/* i2c-dev, with SMBus calls in place of plain transfers where the adapter has nothing else. */

#include <endian.h>
#include <fcntl.h>
#include <i2c/smbus.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "backends/board/linux.h"
#include "backends/board/names.h"
#include "backends/board/sysfs.h"

enum {
	PLAIN_WRITE_MAX = 8192, /* i2c-dev silently drops the rest */
	CLOCKS_PER_BYTE = 9,
	MUX_DEPTH_MAX = 8,
};

struct linux_i2c {
	struct i2c i2c;
	int fd;
	unsigned long functions;
	unsigned address;
	char bus[32]; /* i2c-1 */
	char device[];
};

static const char *bus_number(const struct linux_i2c *self)
{
	return strncmp(self->bus, "i2c-", 4) == 0 ? self->bus + 4 : "BUS";
}

static int transfer_error(const struct linux_i2c *self, int code, struct error *error)
{
	/* Adapters disagree on the code for a missing acknowledge. */
	if (code == -EREMOTEIO || code == -ENXIO || code == -EIO)
		return error_set(error, -EREMOTEIO,
				 "nothing answers at 0x%02x on %s: check power and wiring, and the "
				 "address with i2cdetect -y %s",
				 self->address, self->device, bus_number(self));
	if (code == -ETIMEDOUT || code == -EAGAIN)
		return error_set(error, code,
				 "%s is stuck: check SDA and SCL for a short, a swap or a device "
				 "without power",
				 self->device);
	if (code == -EOPNOTSUPP)
		return error_set(error, code,
				 "the adapter of %s cannot make a transfer that 0x%02x needs: use "
				 "another bus",
				 self->device, self->address);
	return error_set(error, code, "cannot reach 0x%02x on %s: %m", self->address, self->device);
}

/* The first byte goes as the command. Never write_block_data, which would insert a length. */
static int smbus_write(const struct linux_i2c *self, const uint8_t *bytes, size_t count)
{
	unsigned long has = self->functions;

	if (count == 0 && has & I2C_FUNC_SMBUS_QUICK)
		return i2c_smbus_write_quick(self->fd, I2C_SMBUS_WRITE) < 0 ? -errno : 0;
	if (count == 1 && has & I2C_FUNC_SMBUS_WRITE_BYTE)
		return i2c_smbus_write_byte(self->fd, bytes[0]);
	if (count == 2 && has & I2C_FUNC_SMBUS_WRITE_BYTE_DATA)
		return i2c_smbus_write_byte_data(self->fd, bytes[0], bytes[1]);
	if (count == 3 && has & I2C_FUNC_SMBUS_WRITE_WORD_DATA)
		return i2c_smbus_write_word_data(self->fd, bytes[0], bytes[1] | bytes[2] << 8);
	if (count >= 2 && has & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		return i2c_smbus_write_i2c_block_data(self->fd, bytes[0], count - 1, bytes + 1);
	return -EOPNOTSUPP;
}

static int plain_write(const struct linux_i2c *self, const uint8_t *bytes, size_t count)
{
	ssize_t written = write(self->fd, bytes, count);

	if (written < 0)
		return -errno;
	return (size_t)written == count ? 0 : -EIO;
}

static int i2c_write(struct i2c *i2c, const uint8_t *bytes, size_t count, struct error *error)
{
	struct linux_i2c *self = CONTAINER_OF(i2c, struct linux_i2c, i2c);

	if (count > i2c->write_max)
		return error_set(
			error, -EMSGSIZE,
			"the adapter of %s cannot write %zu bytes at once: use another bus",
			self->device, count);

	int r = self->functions & I2C_FUNC_I2C ? plain_write(self, bytes, count)
					       : smbus_write(self, bytes, count);
	return r < 0 ? transfer_error(self, r, error) : 0;
}

static int smbus_read(const struct linux_i2c *self, uint8_t reg, uint8_t *bytes, size_t count)
{
	if (self->functions & I2C_FUNC_SMBUS_READ_I2C_BLOCK) {
		int r = i2c_smbus_read_i2c_block_data(self->fd, reg, count, bytes);
		return r < 0 || (size_t)r == count ? r : -EIO;
	}
	if (!(self->functions & I2C_FUNC_SMBUS_READ_BYTE_DATA))
		return -EOPNOTSUPP;

	for (size_t i = 0; i < count; i++) {
		int r = i2c_smbus_read_byte_data(self->fd, reg + i);
		if (r < 0)
			return r;
		bytes[i] = r;
	}
	return 0;
}

static int plain_read(const struct linux_i2c *self, uint8_t reg, uint8_t *bytes, size_t count)
{
	struct i2c_msg messages[] = {
		{ .addr = self->address, .len = 1, .buf = &reg },
		{ .addr = self->address, .flags = I2C_M_RD, .len = count, .buf = bytes },
	};
	struct i2c_rdwr_ioctl_data transfer = { messages, ARRAY_SIZE(messages) };

	int done = ioctl(self->fd, I2C_RDWR, &transfer);
	if (done < 0)
		return -errno;
	return done == ARRAY_SIZE(messages) ? 0 : -EIO;
}

static int i2c_read(struct i2c *i2c, uint8_t reg, uint8_t *bytes, size_t count, struct error *error)
{
	struct linux_i2c *self = CONTAINER_OF(i2c, struct linux_i2c, i2c);

	if (count > I2C_SMBUS_BLOCK_MAX)
		return error_set(error, -EMSGSIZE, "cannot read %zu bytes from %s at once", count,
				 self->device);

	int r = self->functions & I2C_FUNC_I2C ? plain_read(self, reg, bytes, count)
					       : smbus_read(self, reg, bytes, count);
	return r < 0 ? transfer_error(self, r, error) : 0;
}

static void i2c_close(struct i2c *i2c)
{
	struct linux_i2c *self = CONTAINER_OF(i2c, struct linux_i2c, i2c);

	close(self->fd);
	free(self);
}

/*
 * The Pi's adapters give a transfer up after a second, however well it goes, and people slow the
 * bus to 10 kHz for sensors that stretch the clock. Half of that second leaves room for those.
 */
static size_t plain_write_max(unsigned hz)
{
	unsigned in_time = hz / CLOCKS_PER_BYTE / 2;

	return hz ? CLAMP(in_time, 1U + I2C_SMBUS_BLOCK_MAX, (unsigned)PLAIN_WRITE_MAX)
		  : PLAIN_WRITE_MAX;
}

static size_t write_max(unsigned long functions, unsigned hz)
{
	if (functions & I2C_FUNC_I2C)
		return plain_write_max(hz);
	if (functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		return 1 + I2C_SMBUS_BLOCK_MAX;
	if (functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA)
		return functions & I2C_FUNC_SMBUS_WRITE_WORD_DATA ? 3 : 2;
	return 1;
}

/*
 * No ioctl tells the clock, but the device tree may. A multiplexer's channel lies in the folder
 * of the adapter that feeds it, and the outermost adapter makes the clock.
 */
static unsigned bus_clock(const char *bus)
{
	char folder[PATH_MAX];
	size_t length = snprintf(folder, sizeof(folder), "/sys/bus/i2c/devices/%s", bus);
	unsigned hz = 0;

	for (int depth = 0; depth < MUX_DEPTH_MAX; depth++) {
		uint32_t cell;

		if (sysfs_read(folder, "of_node/clock-frequency", &cell, sizeof(cell)) ==
		    sizeof(cell))
			hz = be32toh(cell);
		length += snprintf(folder + length, sizeof(folder) - length, "/..");
		if (!sysfs_has(folder, "new_device")) /* which only adapters have */
			break;
	}
	return hz;
}

static int open_device(const char *device, struct error *error)
{
	int fd = open(device, O_RDWR | O_CLOEXEC | O_NOCTTY);
	if (fd >= 0)
		return fd;
	if (errno != ENOENT)
		return linux_access_error(error, -errno, device, "i2c");

	struct names buses = names_in("/dev", "i2c-");
	bool on_header = strcmp(basename(device), "i2c-1") == 0;

	return error_set(error, -ENOENT,
			 "%s does not exist (buses: %s): correct the config, or put %s in "
			 "/boot/firmware/config.txt and "
			 "i2c-dev in /etc/modules, then reboot",
			 device, names_text(&buses),
			 on_header ? "dtparam=i2c_arm=on"
				   : "that bus's overlay (for i2c-1, dtparam=i2c_arm=on)");
}

static int bind_address(struct linux_i2c *self, struct error *error)
{
	if (ioctl(self->fd, I2C_FUNCS, &self->functions) < 0)
		return error_set(error, -errno, "%s is not an I2C bus: name one such as /dev/i2c-1",
				 self->device);
	if (ioctl(self->fd, I2C_SLAVE, (unsigned long)self->address) == 0)
		return 0;
	if (errno == EBUSY)
		return error_set(error, -EBUSY,
				 "a kernel driver holds 0x%02x on %s: remove its overlay from "
				 "config.txt, or correct the address",
				 self->address, self->device);
	return transfer_error(self, -errno, error);
}

int linux_open_i2c(const char *device, unsigned address, struct i2c **ret, struct error *error)
{
	CLEANUP(closep) int fd = open_device(device, error);
	if (fd < 0)
		return fd;

	size_t size = strlen(device) + 1;
	CLEANUP(freep) struct linux_i2c *self = calloc(1, sizeof(*self) + size);
	if (!self)
		return error_no_memory(error);

	CLEANUP(freep) char *target = realpath(device, NULL);
	snprintf(self->bus, sizeof(self->bus), "%s", basename(target ? target : device));
	memcpy(self->device, device, size);
	self->address = address;
	self->fd = fd;

	int r = bind_address(self, error);
	if (r < 0)
		return r;

	unsigned hz = bus_clock(self->bus);
	self->i2c =
		(struct i2c){ i2c_write, i2c_read, i2c_close, write_max(self->functions, hz), hz };
	self->fd = STEAL_FD(fd);
	*ret = &STEAL(self)->i2c;
	return 0;
}

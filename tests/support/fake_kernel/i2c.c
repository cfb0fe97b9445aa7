/* i2c-dev, after Linux's i2c-dev.c and the SMBus protocol summary. */

#include <endian.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "tests/support/fake_kernel/internal.h"

enum { WRITE_MAX = 8192 };

/* With in, out is a register's number. */
static int transfer(const struct file *file, unsigned address, unsigned long needed,
		    const uint8_t *out, size_t count, uint8_t *in)
{
	const struct fake_i2c *adapter = file->device;
	struct board *board = kernel_board();
	struct i2c *i2c;

	if (!(adapter->functions & needed))
		return -EOPNOTSUPP;
	if (adapter->failure)
		return -adapter->failure;
	/* i2c-bcm2835.c waits one second for the address and the bytes, of nine clocks each. */
	if (adapter->hz && 9 * (1 + count) > adapter->hz)
		return -ETIMEDOUT;

	sim_set_i2c(kernel_sim(), adapter->hz, WRITE_MAX);
	assert_int_equal(board->ops->open_i2c(board, "", address, &i2c, NULL), 0);
	int r = in ? i2c->read(i2c, out[0], in, count, NULL) : i2c->write(i2c, out, count, NULL);
	i2c->close(i2c);
	return r == -EREMOTEIO ? -adapter->nack : r;
}

static ssize_t i2c_write(struct file *file, const void *bytes, size_t size)
{
	size = MIN(size, WRITE_MAX);

	int r = transfer(file, file->address, I2C_FUNC_I2C, bytes, size, NULL);
	return r < 0 ? r : (ssize_t)size;
}

/* A write, or a register's number and a read. */
static int combined(const struct file *file, const struct i2c_rdwr_ioctl_data *call)
{
	const struct i2c_msg *m = call->msgs;
	int r = -EOPNOTSUPP;

	if (call->nmsgs == 1 && m[0].flags == 0)
		r = transfer(file, m[0].addr, I2C_FUNC_I2C, m[0].buf, m[0].len, NULL);
	if (call->nmsgs == 2 && m[0].flags == 0 && m[0].len == 1 && m[1].flags == I2C_M_RD &&
	    m[1].addr == m[0].addr)
		r = transfer(file, m[0].addr, I2C_FUNC_I2C, m[0].buf, m[1].len, m[1].buf);
	return r < 0 ? r : (int)call->nmsgs;
}

static int smbus_read(const struct file *file, const struct i2c_smbus_ioctl_data *call)
{
	union i2c_smbus_data *data = call->data;

	switch (call->size) {
	case I2C_SMBUS_BYTE: /* The models have no such read: they only acknowledge. */
		data->byte = 0xFF;
		return transfer(file, file->address, I2C_FUNC_SMBUS_READ_BYTE, &call->command, 0,
				NULL);
	case I2C_SMBUS_BYTE_DATA:
		return transfer(file, file->address, I2C_FUNC_SMBUS_READ_BYTE_DATA, &call->command,
				1, &data->byte);
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
	case I2C_SMBUS_I2C_BLOCK_DATA:
		return transfer(file, file->address, I2C_FUNC_SMBUS_READ_I2C_BLOCK, &call->command,
				data->block[0], &data->block[1]);
	default:
		return -EOPNOTSUPP;
	}
}

static int smbus_write(const struct file *file, const struct i2c_smbus_ioctl_data *call)
{
	const union i2c_smbus_data *data = call->data;
	uint8_t bytes[2 + I2C_SMBUS_BLOCK_MAX] = { call->command };
	unsigned address = file->address;

	switch (call->size) {
	case I2C_SMBUS_QUICK:
		return transfer(file, address, I2C_FUNC_SMBUS_QUICK, bytes, 0, NULL);
	case I2C_SMBUS_BYTE:
		return transfer(file, address, I2C_FUNC_SMBUS_WRITE_BYTE, bytes, 1, NULL);
	case I2C_SMBUS_BYTE_DATA:
		bytes[1] = data->byte;
		return transfer(file, address, I2C_FUNC_SMBUS_WRITE_BYTE_DATA, bytes, 2, NULL);
	case I2C_SMBUS_WORD_DATA:
		bytes[1] = data->word & 0xFF;
		bytes[2] = data->word >> 8;
		return transfer(file, address, I2C_FUNC_SMBUS_WRITE_WORD_DATA, bytes, 3, NULL);
	case I2C_SMBUS_BLOCK_DATA: /* whose length goes on the wire too */
		if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		memcpy(bytes + 1, data->block, 1 + data->block[0]);
		return transfer(file, address, I2C_FUNC_SMBUS_WRITE_BLOCK_DATA, bytes,
				2 + data->block[0], NULL);
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		return transfer(file, address, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK, bytes,
				1 + data->block[0], NULL);
	default:
		return -EOPNOTSUPP;
	}
}

static int i2c_ioctl(struct file *file, unsigned long command, void *argument)
{
	const struct fake_i2c *adapter = file->device;
	const struct i2c_smbus_ioctl_data *call = argument;

	switch (command) {
	case I2C_FUNCS:
		*(unsigned long *)argument = adapter->functions;
		return 0;
	case I2C_SLAVE:
		if ((uintptr_t)argument > 0x7F)
			return -EINVAL;
		if ((uintptr_t)argument == adapter->held_address)
			return -EBUSY;
		file->address = (uintptr_t)argument;
		return 0;
	case I2C_RDWR:
		return combined(file, argument);
	case I2C_SMBUS:
		return (call->read_write == I2C_SMBUS_READ ? smbus_read : smbus_write)(file, call);
	default:
		return -ENOTTY;
	}
}

struct fake_i2c *fake_i2c(unsigned number, unsigned hz)
{
	static const struct file_ops ops = { .ioctl = i2c_ioctl, .write = i2c_write };
	struct fake_i2c *adapter =
		kernel_add_device(path_of("/dev/i2c-%u", number), &ops, sizeof(*adapter));
	uint32_t cell = htobe32(hz);

	adapter->functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	adapter->nack = EREMOTEIO;
	adapter->hz = hz;
	if (hz)
		fake_file_bytes(
			path_of("/sys/bus/i2c/devices/i2c-%u/of_node/clock-frequency", number),
			&cell, sizeof(cell));
	return adapter;
}

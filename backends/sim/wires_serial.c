/* The simulated board's I2C and SPI buses. */

#include <string.h>

#include "backends/sim/wires.h"
#include "common/clock.h"

enum { I2C_BYTE_CLOCKS = 9, I2C_READ_MAX = 32, SPI_BYTE_CLOCKS = 8 };

struct sim_i2c {
	struct i2c i2c;
	struct sim *sim;
	unsigned address, hz;
};

struct sim_spi {
	struct spi spi;
	struct sim *sim;
	struct spi_config config;
	char device[];
};

static void pass_clocks(struct sim *sim, uint64_t clocks, unsigned hz)
{
	sim->now += DIV_ROUND_UP(clocks * NSEC_PER_SEC, hz);
}

static void i2c_pass_byte(struct sim_i2c *self)
{
	pass_clocks(self->sim, I2C_BYTE_CLOCKS, self->hz);
	self->sim->traffic.bytes++;
}

/* A start or a stop. */
static void i2c_pass_condition(struct sim_i2c *self)
{
	pass_clocks(self->sim, 1, self->hz);
}

/* Sends a start and the address. Returns the model that acknowledges, if any. */
static struct model *i2c_address(struct sim_i2c *self, bool reading)
{
	struct sim *sim = self->sim;

	i2c_pass_condition(self);
	i2c_pass_byte(self);
	for (size_t i = 0; i < sim->model_count && !sim->unplugged; i++) {
		struct model *model = sim->models[i];

		if (model->address == 0 || model->address != self->address)
			continue;
		if (model->ops->i2c_start)
			model->ops->i2c_start(model, sim->now, self->hz, reading);
		return model;
	}
	return NULL;
}

static int i2c_transfer(struct sim_i2c *self, const uint8_t *out, size_t out_count, uint8_t *in,
			size_t in_count, struct error *error)
{
	struct sim *sim = self->sim;

	SIM_LOCKED(sim);
	sim->traffic.transfers++;

	struct model *model = i2c_address(self, false);
	for (size_t i = 0; model && i < out_count; i++) {
		i2c_pass_byte(self);
		if (model->ops->i2c_write)
			model->ops->i2c_write(model, sim->now, out[i]);
	}

	if (model && in_count > 0)
		model = i2c_address(self, true);
	for (size_t i = 0; model && in && i < in_count; i++) {
		i2c_pass_byte(self);
		in[i] = model->ops->i2c_read ? model->ops->i2c_read(model, sim->now) : 0xFF;
	}

	i2c_pass_condition(self);
	if (!model)
		return error_set(error, -EREMOTEIO, "nothing answers at simulated address 0x%02x",
				 self->address);
	return 0;
}

static int i2c_write(struct i2c *i2c, const uint8_t *bytes, size_t count, struct error *error)
{
	if (count > i2c->write_max)
		return error_set(error, -EMSGSIZE, "the I2C adapter cannot write %zu bytes at once",
				 count);
	return i2c_transfer(CONTAINER_OF(i2c, struct sim_i2c, i2c), bytes, count, NULL, 0, error);
}

static int i2c_read(struct i2c *i2c, uint8_t reg, uint8_t *bytes, size_t count, struct error *error)
{
	if (count > I2C_READ_MAX)
		return error_set(error, -EMSGSIZE, "the I2C adapter cannot read %zu bytes at once",
				 count);
	return i2c_transfer(CONTAINER_OF(i2c, struct sim_i2c, i2c), &reg, 1, bytes, count, error);
}

static void i2c_close(struct i2c *i2c)
{
	free(CONTAINER_OF(i2c, struct sim_i2c, i2c));
}

int wires_open_i2c(struct board *board, UNUSED const char *device, unsigned address,
		   struct i2c **ret, struct error *error)
{
	struct sim *sim = CONTAINER_OF(board, struct sim, board);
	struct sim_i2c *self = malloc(sizeof(*self));
	if (!self)
		return error_no_memory(error);

	SIM_LOCKED(sim);
	*self = (struct sim_i2c){
		.i2c = { i2c_write, i2c_read, i2c_close, sim->i2c_write_max, sim->i2c_hz },
		.sim = sim,
		.address = address,
		.hz = sim->i2c_hz ? sim->i2c_hz : SIM_I2C_HZ,
	};
	*ret = &self->i2c;
	return 0;
}

static int spi_exchange(struct spi *spi, const uint8_t *out, uint8_t *in, size_t count,
			UNUSED struct error *error)
{
	struct sim_spi *self = CONTAINER_OF(spi, struct sim_spi, spi);
	struct sim *sim = self->sim;

	if (in)
		memset(in, 0, count);

	SIM_LOCKED(sim);
	if (!sim->unplugged)
		SIM_TELL(sim, spi, sim->now, &self->config, out, in, count);
	pass_clocks(sim, (uint64_t)count * SPI_BYTE_CLOCKS, self->config.hz);
	sim->traffic.transfers++;
	sim->traffic.bytes += count;
	return 0;
}

static int spi_write(struct spi *spi, const uint8_t *bytes, size_t count, struct error *error)
{
	return spi_exchange(spi, bytes, NULL, count, error);
}

static void spi_close(struct spi *spi)
{
	free(CONTAINER_OF(spi, struct sim_spi, spi));
}

int wires_open_spi(struct board *board, const struct spi_config *config, struct spi **ret,
		   struct error *error)
{
	if (config->hz == 0 || config->mode > 3)
		return error_set(error, -EINVAL, "SPI has no mode %u at %u Hz", config->mode,
				 config->hz);

	const char *device = config->device ? config->device : "";
	size_t size = strlen(device) + 1;
	struct sim_spi *self = malloc(sizeof(*self) + size);
	if (!self)
		return error_no_memory(error);

	self->spi = (struct spi){ spi_write, spi_exchange, spi_close };
	self->sim = CONTAINER_OF(board, struct sim, board);
	self->config = *config;
	self->config.device = memcpy(self->device, device, size);
	*ret = &self->spi;
	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * A kernel module for the test guest alone, under the GPL 2.0 or the MIT licence, as you choose.
 *
 * It gives the real spidev, i2c-dev, PWM, LED and backlight code something to drive. Bytes go to
 * the trace buffer, where they stand in order with the GPIO lines' own trace events.
 */

#include <linux/backlight.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/sched/signal.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

enum { SPI_SELECTS = 2, I2C_BUS = 11, I2C_ADDRESS = 0x27, PWM_CHANNELS = 2, BYTES_A_LINE = 64 };

static bool i2c_unplugged, i2c_stuck;
module_param(i2c_unplugged, bool, 0600);
module_param(i2c_stuck, bool, 0600);

static void trace_bytes(const char *bus, unsigned target, const u8 *bytes, unsigned count)
{
	for (unsigned at = 0; at < count; at += BYTES_A_LINE)
		trace_printk("%s %u %*phN\n", bus, target, (int)min(count - at, 0u + BYTES_A_LINE),
			     bytes + at);
}

static int on_spi_transfer(struct spi_controller *host, struct spi_device *device,
			   struct spi_transfer *transfer)
{
	const char *name = dev_name(&device->dev); /* spi0.N */

	if (transfer->tx_buf)
		trace_bytes("spi", name[strlen(name) - 1] - '0', transfer->tx_buf, transfer->len);
	return 0;
}

static int add_spi(struct device *parent)
{
	struct spi_controller *host = devm_spi_alloc_host(parent, 0);
	int r;

	if (!host)
		return -ENOMEM;
	host->bus_num = 0;
	host->num_chipselect = SPI_SELECTS;
	host->mode_bits = SPI_CPOL | SPI_CPHA; /* like a Pi 5, it lacks SPI_NO_CS */
	host->transfer_one = on_spi_transfer;
	r = devm_spi_register_controller(parent, host);

	/* spidev binds to a few named parts only; this is one. */
	for (int select = 0; select < SPI_SELECTS && !r; select++) {
		struct spi_board_info part = { "dh2228fv", .chip_select = select };

		r = spi_new_device(host, &part) ? 0 : -ENODEV;
	}
	return r;
}

static int on_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	while (READ_ONCE(i2c_stuck) && !fatal_signal_pending(current))
		schedule_timeout_killable(HZ / 10);

	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		if (message->addr != I2C_ADDRESS || READ_ONCE(i2c_unplugged))
			return -EREMOTEIO;
		if (message->flags & I2C_M_RD)
			memset(message->buf, 0xFF, message->len);
		else
			trace_bytes("i2c", message->addr, message->buf, message->len);
	}
	return count;
}

static u32 i2c_abilities(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static int add_i2c(struct device *parent)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = on_i2c_transfer,
		.functionality = i2c_abilities,
	};
	static struct i2c_adapter adapter = { .name = "testboard", .nr = I2C_BUS };

	adapter.algo = &algorithm;
	adapter.dev.parent = parent;
	return i2c_add_numbered_adapter(&adapter);
}

static int on_pwm_apply(struct pwm_chip *chip, struct pwm_device *channel,
			const struct pwm_state *state)
{
	return 0;
}

static int add_pwm(struct device *parent)
{
	static const struct pwm_ops ops = { .apply = on_pwm_apply };
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
	struct pwm_chip *chip = devm_pwmchip_alloc(parent, PWM_CHANNELS, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
#else
	static struct pwm_chip only_chip = { .npwm = PWM_CHANNELS };
	struct pwm_chip *chip = &only_chip;

	chip->dev = parent;
#endif
	chip->ops = &ops;
	return devm_pwmchip_add(parent, chip);
}

static void on_led_set(struct led_classdev *led, enum led_brightness brightness)
{
}

static int on_backlight_update(struct backlight_device *backlight)
{
	return 0;
}

static int add_lights(struct device *parent)
{
	static const struct backlight_ops ops = { .update_status = on_backlight_update };
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1000,
	};
	static struct led_classdev led = {
		.name = "testboard",
		.max_brightness = 255,
		.brightness_set = on_led_set,
	};
	struct backlight_device *backlight = devm_backlight_device_register(
		parent, "testboard", parent, NULL, &ops, &properties);

	return PTR_ERR_OR_ZERO(backlight) ?: devm_led_classdev_register(parent, &led);
}

/* There is no exit function: the board stays until the guest powers off. */
static int __init testboard_init(void)
{
	struct platform_device *board = platform_device_register_simple("testboard", -1, NULL, 0);

	if (IS_ERR(board))
		return PTR_ERR(board);
	return add_spi(&board->dev) ?: add_i2c(&board->dev) ?: add_pwm(&board->dev) ?: add_lights(&board->dev);
}
module_init(testboard_init);

MODULE_DESCRIPTION("Buses and lights for the tests of lcdmux");
MODULE_LICENSE("Dual MIT/GPL");

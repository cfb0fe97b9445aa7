/* A module wired straight to GPIO lines, with four or eight data lines. */

#include <string.h>

#include "backends/controllers/hd44780/bus.h"
#include "backends/controllers/hd44780/wiring.h"

/* Nanoseconds that satisfy the HD44780U and the write cycles of all three modules. */
enum { SETUP = 100, ENABLE_WIDTH = 500, HOLD = 40, ENABLE_CYCLE = 1200 };

struct gpio_bus {
	struct hd44780_bus bus;
	struct board *board;
	struct lcd_wiring wiring;
	int banks;

	/* Two requests, so that E can fall before any other line is touched. */
	struct gpio_out *enables;
	struct gpio_out *signals; /* data, then RS, then R/W */
	uint32_t levels;	  /* of signals */
	uint64_t rose_at, fell_at;
	uint64_t ready[CELL_BANKS_MAX];
};

static struct gpio_bus *gpio_of(struct hd44780_bus *bus)
{
	return CONTAINER_OF(bus, struct gpio_bus, bus);
}

static int gpio_open(struct hd44780_bus *bus, struct error *error)
{
	struct gpio_bus *gpio = gpio_of(bus);
	const struct lcd_wiring *wiring = &gpio->wiring;
	struct board *board = gpio->board;
	unsigned lines[GPIO_LINES_MAX];
	size_t count = wiring->data_count;

	int r = board->ops->open_outputs(board, wiring->enable, gpio->banks, 0, &gpio->enables,
					 error);
	if (r < 0)
		return r;
	board_wait(board, HOLD);

	memcpy(lines, wiring->data, sizeof(wiring->data));
	lines[count++] = wiring->rs;
	if (wiring->rw >= 0)
		lines[count++] = wiring->rw;
	gpio->levels = 0;
	return board->ops->open_outputs(board, lines, count, 0, &gpio->signals, error);
}

static int strobe(struct gpio_bus *gpio, unsigned banks, uint32_t levels)
{
	struct board *board = gpio->board;
	uint64_t rise = MAX(hd44780_ready_at(gpio->ready, banks), gpio->rose_at + ENABLE_CYCLE);
	int r;

	if (levels != gpio->levels) {
		board_wait_until(board, gpio->fell_at + HOLD);
		r = gpio->signals->set(gpio->signals, levels);
		if (r < 0)
			return r;
		gpio->levels = levels;

		uint64_t settled = board_now(board) + SETUP;
		rise = MAX(rise, settled);
	}

	board_wait_until(board, rise);
	r = gpio->enables->set(gpio->enables, banks);
	if (r < 0)
		return r;
	gpio->rose_at = board_now(board);

	board_wait_until(board, gpio->rose_at + ENABLE_WIDTH);
	r = gpio->enables->set(gpio->enables, 0);
	gpio->fell_at = board_now(board);
	return r;
}

static int gpio_write(struct hd44780_bus *bus, unsigned banks, struct hd44780_write write,
		      struct error *error)
{
	struct gpio_bus *gpio = gpio_of(bus);
	uint32_t rs = (write.kind == HD44780_DATA) << gpio->wiring.data_count;

	int r = strobe(gpio, banks, rs | (bus->four_bits ? write.byte >> 4 : write.byte));
	if (r >= 0 && bus->four_bits && write.kind != HD44780_STROBE)
		r = strobe(gpio, banks, rs | (write.byte & 0x0F));
	if (r < 0)
		return error_set(error, r, "cannot set the display's GPIO lines: %m");

	hd44780_busy_until(gpio->ready, banks, gpio->fell_at + write.busy);
	return 0;
}

static void gpio_close(struct hd44780_bus *bus)
{
	struct gpio_bus *gpio = gpio_of(bus);

	/* A write that failed may have left E high. */
	if (gpio->enables)
		(void)gpio->enables->set(gpio->enables, 0);
	HANDLE_CLOSE(gpio->signals);
	HANDLE_CLOSE(gpio->enables);
}

static void gpio_destroy(struct hd44780_bus *bus)
{
	free(gpio_of(bus));
}

int hd44780_gpio_create(const struct driver_context *context, const struct hd44780_glass *glass,
			struct hd44780_bus **ret)
{
	static const struct hd44780_bus_ops ops = {
		.open = gpio_open,
		.write = gpio_write,
		.close = gpio_close,
		.destroy = gpio_destroy,
	};
	struct lcd_spec spec = hd44780_glass_spec(glass);
	struct lcd_wiring wiring;

	hd44780_wiring_read_gpio(&wiring, context, glass->banks);
	if (settings_failed(context->settings))
		return -EINVAL;
	if (context->sim && !lcd_attach_gpio(context->sim, &spec, &wiring))
		return -ENOMEM;

	struct gpio_bus *gpio = malloc(sizeof(*gpio));
	if (!gpio)
		return -ENOMEM;
	*gpio = (struct gpio_bus){
		.bus = { .ops = &ops, .four_bits = wiring.data_count == 4 },
		.board = context->board,
		.wiring = wiring,
		.banks = glass->banks,
	};
	*ret = &gpio->bus;
	return 0;
}

#include "backends/module.h"

#include <string.h>

#include "backends/board/i2c_survey.h"
#include "backends/buses/device_path.h"
#include "common/buffer.h"

enum { CHOICES_MAX = 64 };

static const struct controller *read_controller(struct settings *settings)
{
	const char *names[CHOICES_MAX + 1] = { 0 };

	for (size_t i = 0; i < CHOICES_MAX && controllers[i]; i++)
		names[i] = controllers[i]->name;
	if (!settings_require(settings, "controller", "hd44780"))
		return NULL;

	int choice = settings_choice(settings, "controller", names, -1);
	return choice < 0 ? NULL : controllers[choice];
}

/* A controller that has only one bus needs no `bus` key. */
static const char *read_bus(struct settings *settings, const struct controller *controller)
{
	const char *buses[CHOICES_MAX + 2] = { 0 };
	CLEANUP(buffer_finish) struct buffer list = { 0 };
	size_t count = 0;

	for (; count < CHOICES_MAX && controller->buses[count]; count++) {
		buses[count] = controller->buses[count];
		(void)buffer_printf(&list, "%s, ", buses[count]);
	}
	buses[count] = "sim";

	bool given = settings_has(settings, "bus");
	if (!given && count > 1)
		settings_fail(
			settings, "bus",
			"bus is missing; add a line such as \"bus = %s\". The choices are %ssim",
			buses[0], buffer_data(&list) ?: "");

	int choice = settings_choice(settings, "bus", buses, given || count > 1 ? -1 : 0);
	return choice < 0 ? NULL : buses[choice];
}

static int create_boards(struct module *module, struct driver_context *context)
{
	struct settings *settings = context->settings;

	if (strcmp(module->bus, "sim") == 0) {
		const char *const *wirings = module->controller->buses;
		int wiring = settings_choice(settings, "wiring", wirings, -1);

		int r = sim_create(&module->sim);
		if (r < 0)
			return r;
		settings_claim_apart(settings);
		context->bus = wiring < 0 ? NULL : wirings[wiring];
		context->sim = module->sim;
	} else if (settings_has(settings, "wiring")) {
		settings_fail(settings, "wiring", "wiring is only for bus = sim; remove it");
	}

	int r = linux_board_create(settings_string(settings, "gpiochip", NULL),
				   &module->real_board);
	context->board = module->sim ? sim_board(module->sim) : module->real_board;
	return r;
}

static int create_inputs(struct module *module, const struct driver_context *context)
{
	const struct panel_info *info = &module->panel->info;
	bool cells = info->kind == GLASS_CHARACTER;

	int count =
		inputs_create(context, module->real_board, info->width * (cells ? CELL_WIDTH : 1),
			      info->height * (cells ? CELL_HEIGHT : 1), module->inputs);
	if (count < 0)
		return count;
	module->input_count = count;
	return 0;
}

/* Goes on after a mistake where it can, so that one run reports the next one too. */
static int create_parts(struct module *module, const struct driver_context *context)
{
	int panel = module->controller->create(context, &module->panel);
	int light = light_create(context, &module->light);
	int inputs = panel < 0 ? 0 : create_inputs(module, context);

	return panel < 0 ? panel : light < 0 ? light : inputs;
}

int module_create(struct settings *settings, struct module **ret)
{
	const struct controller *controller = read_controller(settings);
	const char *bus = controller ? read_bus(settings, controller) : NULL;
	if (!bus)
		return -EINVAL;

	CLEANUP(module_destroyp) struct module *module = calloc(1, sizeof(*module));
	if (!module)
		return -ENOMEM;
	module->controller = controller;
	module->bus = strdup(bus);
	if (!module->bus)
		return -ENOMEM;

	struct driver_context context = { .settings = settings, .bus = bus };
	int r = create_boards(module, &context);
	if (r < 0)
		return r;
	r = create_parts(module, &context);
	if (r < 0)
		return r;
	if (settings_failed(settings))
		return -EINVAL;

	if (strcmp(bus, "i2c") == 0) {
		module->i2c_device =
			strdup(settings_string(settings, "device", DEVICE_PATH_USUAL_I2C));
		if (!module->i2c_device)
			return -ENOMEM;
	}
	*ret = STEAL(module);
	return 0;
}

struct names module_look_around(const struct module *module, const struct error *error)
{
	bool silent = module->i2c_device && error->code == -EREMOTEIO;

	return silent ? i2c_survey(module->i2c_device) : (struct names){ 0 };
}

void module_destroy(struct module *module)
{
	if (!module)
		return;
	for (size_t i = 0; i < module->input_count; i++)
		module->inputs[i]->ops->destroy(module->inputs[i]);
	light_destroy(module->light);
	if (module->panel)
		module->panel->ops->destroy(module->panel);
	sim_destroy(module->sim);
	if (module->real_board)
		module->real_board->ops->destroy(module->real_board);
	free(module->i2c_device);
	free(module->bus);
	free(module);
}

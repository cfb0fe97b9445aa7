#include "daemon/display/driver.h"

#include <string.h>

/* Under a steady stream of frames a repair still gets a step this often. */
#define REPAIR_PATIENCE (100 * USEC_PER_MSEC)
/* On a very slow bus, a stop must not look like a thread that is stuck. */
#define LAST_REPAIR_TIME USEC_PER_SEC

int driver_init(struct driver *driver, const char *name, struct module *module, uint64_t repair)
{
	const struct panel *panel = module->panel;

	*driver = (struct driver){
		.name = strdup(name),
		.module = module,
		.repair_interval = panel->ops->repair ? repair : NEVER,
	};
	if (!driver->name)
		return -ENOMEM;
	return frame_init(&driver->frame, panel->info.kind, panel->info.width, panel->info.height);
}

void driver_finish(struct driver *driver)
{
	frame_finish(&driver->frame);
	free(driver->name);
}

void driver_take(struct driver *driver, struct frame *frame, bool reset)
{
	frame_take(&driver->frame, frame);
	driver->has_frame = driver->frame_unsent = true;
	driver->light_unsent = driver->module->light;
	driver->wants_reset |= reset;
}

bool driver_owes_frame(const struct driver *driver)
{
	return driver->wants_reset || (driver->frame_unsent && driver->started);
}

uint64_t driver_due(const struct driver *driver)
{
	uint64_t due = driver->panel.retry_at;

	if (driver_owes_frame(driver))
		return 0;
	if (driver->started)
		due = driver->has_frame ? driver->repair_at : NEVER;
	return driver->light_unsent ? MIN(due, driver->light.retry_at) : due;
}

static void stop_panel(struct driver *driver)
{
	struct panel *panel = driver->module->panel;

	if (driver->started)
		panel->ops->stop(panel);
	driver->started = false;
}

static void plan_repair(struct driver *driver)
{
	uint64_t interval = driver->repair_interval;

	driver->repair_step = 0;
	driver->repair_at = interval == NEVER ? NEVER : clock_usec() + interval;
}

/* Other chips on the bus are asked at the first start and at a reset, but not at each retry. */
static int explain_failed_start(struct driver *driver, bool look_around, struct error *error)
{
	if (look_around)
		driver->elsewhere = module_look_around(driver->module, error);
	if (error->code != -EREMOTEIO || !driver->elsewhere.text[0])
		return error->code;
	return error_set(error, error->code,
			 "%s. Something answers at %s: if that is the module, set address to it",
			 error->text, driver->elsewhere.text);
}

static int start(struct driver *driver, struct error *error)
{
	struct panel *panel = driver->module->panel;
	bool is_retry = !driver->wants_reset && driver->panel.cause.code != 0;

	stop_panel(driver);
	driver->wants_reset = false;
	driver->started = true;
	driver->frame_unsent = driver->has_frame;
	frame_damage_all(&driver->frame);
	plan_repair(driver);
	if (panel->ops->start(panel, error) < 0)
		return explain_failed_start(driver, !is_retry, error);
	driver->elsewhere = (struct names){ 0 };
	return 0;
}

static int flush(struct driver *driver, struct error *error)
{
	struct module *module = driver->module;

	int r = module->panel->ops->flush(module->panel, &driver->frame, error);
	if (r < 0)
		return r;

	if (module->sim && !sim_shows(module->sim, &driver->frame))
		sim_fault(module->sim, "the glass does not show the frame that was sent");
	driver->frame.damage.count = 0;
	driver->frame_unsent = false;
	driver->frames++;
	/* Not at a start: a module that starts and then fails each time is one outage. */
	health_works(&driver->panel, driver->name, "the display");
	return 0;
}

static int repair(struct driver *driver, struct error *error)
{
	struct panel *panel = driver->module->panel;

	int r = panel->ops->repair(panel, &driver->frame, driver->repair_step++, error);
	if (r == 0)
		plan_repair(driver);
	else
		driver->repair_at = clock_usec();
	return r;
}

static int work_on_panel(struct driver *driver, struct error *error)
{
	uint64_t now = clock_usec();

	if (driver->wants_reset || (!driver->started && now >= driver->panel.retry_at))
		return start(driver, error);
	if (!driver->started || !driver->has_frame)
		return 0;
	if (!driver->frame_unsent)
		return now >= driver->repair_at ? repair(driver, error) : 0;

	int r = flush(driver, error);
	if (r >= 0 && now >= driver->repair_at && now - driver->repair_at >= REPAIR_PATIENCE)
		r = repair(driver, error);
	return r;
}

/* A light that fails does not take the picture with it. */
static void work_on_light(struct driver *driver)
{
	struct error error;

	if (!driver->light_unsent || clock_usec() < driver->light.retry_at)
		return;

	if (light_set(driver->module->light, driver->frame.light, &error) < 0) {
		light_stop(driver->module->light);
		health_failed(&driver->light, driver->name, "the backlight", &error);
		return;
	}
	driver->light_unsent = false;
	health_works(&driver->light, driver->name, "the backlight");
}

void driver_work(struct driver *driver)
{
	struct error error;

	/* Some glass is white while it starts or sleeps, so the light goes first and comes last. */
	if (driver->frame.light == 0)
		work_on_light(driver);
	if (work_on_panel(driver, &error) < 0) {
		stop_panel(driver);
		health_failed(&driver->panel, driver->name, "the display", &error);
	}
	if (!driver_owes_frame(driver))
		work_on_light(driver);
}

/* No repair follows this one, and a chip that noise has put out of step obeys no last command. */
static void repair_whole(struct driver *driver)
{
	uint64_t end = clock_usec() + LAST_REPAIR_TIME;
	struct error error;

	if (!driver->started || !driver->has_frame || driver->repair_interval == NEVER)
		return;
	driver->repair_step = 0;
	while (repair(driver, &error) > 0 && clock_usec() < end)
		;
}

void driver_stop(struct driver *driver, enum parting parting)
{
	struct panel *panel = driver->module->panel;

	work_on_light(driver);
	if (driver->module->light)
		light_stop(driver->module->light);
	if (parting != PARTING_BRIEF)
		repair_whole(driver);
	if (driver->started && parting == PARTING_POWER_DOWN && panel->ops->power_down)
		panel->ops->power_down(panel);
	stop_panel(driver);
}

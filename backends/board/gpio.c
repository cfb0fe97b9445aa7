/* Finds the GPIO chip, and explains a refused request. */

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "backends/board/gpiochip.h"
#include "backends/board/linux.h"
#include "backends/board/names.h"
#include "backends/board/sysfs.h"

struct chip {
	char path[PATH_MAX];
	struct gpiochip_info info;
};

/* The header's chip on the Zero to Pi 3, Pi 4 and Pi 5. Its number varies with the kernel. */
static const char *const pi_labels[] = { "pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1" };

static bool label_matches(const char *label, const char *wanted)
{
	if (wanted)
		return strcasecmp(label, wanted) == 0;

	for (size_t i = 0; i < ARRAY_SIZE(pi_labels); i++)
		if (strcmp(label, pi_labels[i]) == 0)
			return true;
	return false;
}

/* Whether wanted is a path, gpiochipN or N. If so, fills in the path. */
static bool names_node(const char *wanted, struct chip *chip)
{
	static const char stem[] = "gpiochip";

	if (wanted[0] == '/') {
		snprintf(chip->path, sizeof(chip->path), "%s", wanted);
		return true;
	}

	const char *number = wanted + (strncasecmp(wanted, stem, strlen(stem)) ? 0 : strlen(stem));
	snprintf(chip->path, sizeof(chip->path), "/dev/%s%s", stem, number);
	return number[0] && number[strspn(number, "0123456789")] == '\0';
}

static int not_found(const char *wanted, const struct names *seen, struct error *error)
{
	if (wanted)
		return error_set(error, -ENODEV,
				 "there is no GPIO chip %s: set gpiochip to one that exists (%s)",
				 wanted, names_text(seen));
	return error_set(error, -ENODEV,
			 "found no Raspberry Pi GPIO chip: on another board, set gpiochip to one "
			 "that exists (%s); without hardware, use bus = sim",
			 names_text(seen));
}

static int find_by_label(const char *wanted, struct chip *chip, struct error *error)
{
	CLEANUP(listing_finish) struct listing nodes = listing_read("/dev", "gpiochip");
	struct names seen = { 0 };
	int failure = 0;

	for (size_t i = 0; i < nodes.count; i++) {
		const char *name = nodes.entries[i]->d_name;
		char entry[NAME_MAX + GPIO_NAME_SIZE + 8];

		snprintf(chip->path, sizeof(chip->path), "/dev/%s", name);
		int r = gpiochip_describe(chip->path, &chip->info);
		if (r < 0) {
			/* It may be the one, unless a later chip is. */
			if (!failure && r != -ENOENT)
				failure = linux_access_error(error, r, chip->path, "gpio");
			continue;
		}
		if (label_matches(chip->info.label, wanted))
			return 0;

		snprintf(entry, sizeof(entry), "%s is %s", name, chip->info.label);
		names_add(&seen, entry);
	}
	return failure ? failure : not_found(wanted, &seen, error);
}

static int find(const char *wanted, struct chip *chip, struct error *error)
{
	int r = wanted && names_node(wanted, chip) ? gpiochip_describe(chip->path, &chip->info)
						   : -ENOENT;

	if (r == -ENOENT)
		return find_by_label(wanted, chip, error);
	if (r == -ENOTTY || r == -ENODEV)
		return error_set(error, -ENODEV, "%s is not a GPIO chip: correct gpiochip",
				 chip->path);
	return r < 0 ? linux_access_error(error, r, chip->path, "gpio") : 0;
}

static int find_with_lines(const char *wanted, const unsigned *lines, size_t count,
			   struct chip *chip, struct error *error)
{
	if (count == 0 || count > GPIO_LINES_MAX)
		return error_set(error, -EINVAL, "cannot request %zu GPIO lines at once", count);

	int r = find(wanted, chip, error);
	if (r < 0)
		return r;

	for (size_t i = 0; i < count; i++)
		if (lines[i] >= chip->info.line_count)
			return error_set(error, -EINVAL,
					 "there is no GPIO %u: %s has lines 0 to %u", lines[i],
					 chip->info.label, chip->info.line_count - 1);
	return 0;
}

static int refused(const struct chip *chip, const unsigned *lines, size_t count, int code,
		   struct error *error)
{
	char holder[GPIO_NAME_SIZE];

	/* A pin that an overlay gave to another function is refused with EINVAL. */
	for (size_t i = 0; i < count && (code == -EBUSY || code == -EINVAL); i++)
		if (gpiochip_line_used(chip->path, lines[i], holder))
			return error_set(error, -EBUSY,
					 "GPIO %u is held by %s: stop that program, remove that "
					 "overlay from config.txt, or wire another line",
					 lines[i], holder[0] ? holder : "the kernel");

	return error_set(
		error, code, "%s refuses GPIO %u%s: %m; see the wiring keys, gpioinfo and dmesg",
		chip->info.label, lines[0], count > 1 ? " or a line requested with it" : "");
}

int linux_open_outputs(const char *gpiochip, const unsigned *lines, size_t count, uint32_t levels,
		       struct gpio_out **ret, struct error *error)
{
	struct chip chip = { 0 };
	int r = find_with_lines(gpiochip, lines, count, &chip, error);
	if (r < 0)
		return r;

	r = gpiochip_request_outputs(chip.path, lines, count, levels, ret);
	return r < 0 ? refused(&chip, lines, count, r, error) : 0;
}

int linux_open_inputs(const char *gpiochip, const unsigned *lines, size_t count,
		      struct gpio_in **ret, struct error *error)
{
	struct chip chip = { 0 };
	int r = find_with_lines(gpiochip, lines, count, &chip, error);
	if (r < 0)
		return r;

	r = gpiochip_request_inputs(chip.path, lines, count, ret);
	return r < 0 ? refused(&chip, lines, count, r, error) : 0;
}

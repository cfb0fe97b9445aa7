/* Writes to /sys. Each replaces the file, if the rules of Linux's PWM class allow it. */

#include <libgen.h>

#include "tests/support/fake_kernel/internal.h"

static unsigned udev_lag, lag_left;

void fake_udev_lag(unsigned tries)
{
	udev_lag = tries;
	lag_left = 0;
}

void fake_pwmchip(unsigned number, const char *device, unsigned channels)
{
	fake_file(path_of("/sys/class/pwm/pwmchip%u/export", number), "");
	fake_file(path_of("/sys/class/pwm/pwmchip%u/npwm", number), path_of("%u\n", channels));
	fake_link(path_of("/sys/class/pwm/pwmchip%u/device", number),
		  path_of("../../../%s", device));
}

static const char *beside(const char *path, const char *name)
{
	CLEANUP(freep) char *copy = strdup(path);

	return path_of("%s/%s", dirname(copy), name);
}

static unsigned long number_beside(const char *path, const char *name)
{
	return strtoul(fake_file_text(beside(path, name)), NULL, 10);
}

static int export_channel(const char *path, unsigned long channel)
{
	if (channel >= number_beside(path, "npwm"))
		return -ENODEV;
	if (access(beside(path, path_of("pwm%lu", channel)), F_OK) == 0)
		return -EBUSY;

	fake_file(beside(path, path_of("pwm%lu/period", channel)), "0");
	fake_file(beside(path, path_of("pwm%lu/duty_cycle", channel)), "0");
	fake_file(beside(path, path_of("pwm%lu/enable", channel)), "0");
	fake_file(beside(path, path_of("pwm%lu/polarity", channel)), "normal");
	lag_left = udev_lag;
	return 0;
}

static int check_pwm(const char *path, unsigned long value)
{
	const char *name = strrchr(path, '/') + 1;

	if (strcmp(name, "export") == 0)
		return export_channel(path, value);
	if (strcmp(name, "polarity") == 0 && number_beside(path, "enable"))
		return -EBUSY;

	unsigned long period = strcmp(name, "period") ? number_beside(path, "period") : value;
	unsigned long duty = strcmp(name, "duty_cycle") ? number_beside(path, "duty_cycle") : value;
	return period == 0 || duty > period ? -EINVAL : 0;
}

static int attribute_open(UNUSED struct file *file)
{
	if (lag_left == 0)
		return 0;

	lag_left--;
	return -EACCES;
}

static ssize_t attribute_write(struct file *file, const void *bytes, size_t size)
{
	const char *path = file->data;
	CLEANUP(freep) char *text = strndup(bytes, size);

	int r = strstr(path, "/class/pwm/") ? check_pwm(path, strtoul(text, NULL, 10)) : 0;
	if (r < 0)
		return r;

	fake_file(path, text);
	return size;
}

static void attribute_close(struct file *file)
{
	free(file->data);
}

const struct file_ops attribute_ops = {
	.open = attribute_open,
	.write = attribute_write,
	.close = attribute_close,
};

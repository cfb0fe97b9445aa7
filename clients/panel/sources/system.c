/* What the kernel says about this computer. */

#include <glob.h>
#include <math.h>
#include <string.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <time.h>

#include "clients/panel/sources/readers.h"

enum { LINE_SIZE = 256 };

static int read_first_line(const char *path, char line[LINE_SIZE], struct reading *reading)
{
	CLEANUP(fclosep) FILE *file = fopen(path, "re");

	if (file)
		errno = ENODATA;
	return file && fgets(line, LINE_SIZE, file) ? 0 : cannot_read(reading, path);
}

int read_host(UNUSED struct source *source, struct reading *reading)
{
	struct utsname names;

	if (uname(&names) < 0)
		return cannot_read(reading, "the host name");
	return reading_from_bytes(reading, names.nodename, strcspn(names.nodename, "."));
}

static size_t write_time(const char *pattern, time_t when, char out[LINE_SIZE])
{
	struct tm parts;

	if (!localtime_r(&when, &parts))
		return 0;
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	/* It has no further arguments for a pattern to reach. */
	return strftime(out, LINE_SIZE, pattern, &parts);
#pragma GCC diagnostic pop
}

bool clock_shows_seconds(const char *pattern)
{
	char one[LINE_SIZE], next[LINE_SIZE];
	size_t length = write_time(pattern, 1000000001, one);

	return write_time(pattern, 1000000002, next) != length || memcmp(one, next, length) != 0;
}

int read_clock(struct source *source, struct reading *reading)
{
	char text[LINE_SIZE];
	struct timespec now;

	/* time() may lag a tick behind the timer that woke us. */
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	return reading_from_bytes(reading, text, write_time(source->subject, now.tv_sec, text));
}

int read_field(struct source *source, struct reading *reading)
{
	char line[LINE_SIZE], *at = line;

	int r = read_first_line(source->subject, line, reading);
	for (int i = 0; r == 0 && i <= source->type->which; i++)
		reading->number = strtod(at, &at);
	return r;
}

/* The first reading is the mean since the computer started. */
int read_cpu(struct source *source, struct reading *reading)
{
	/* proc_stat(5). The guest times that follow are counted in the first two already. */
	enum { IDLE = 3, IOWAIT = 4, FIELDS = 8 };
	char line[LINE_SIZE], *at = line + strlen("cpu");
	double busy = 0, all = 0;

	int r = read_first_line(source->subject, line, reading);
	if (r < 0)
		return r;
	for (int i = 0; i < FIELDS; i++) {
		double ticks = strtod(at, &at);

		all += ticks;
		busy += i == IDLE || i == IOWAIT ? 0 : ticks;
	}
	if (all == source->last_base)
		return -EAGAIN;

	double share = (busy - source->last_count) / (all - source->last_base);
	reading->number = 100 * CLAMP(share, 0, 1);
	source->last_count = busy;
	source->last_base = all;
	return 0;
}

static int pick_space(const struct source *source, double used, double left, double total,
		      struct reading *reading)
{
	if (!(used + left > 0))
		return error_set(&reading->error, -ENODATA, "%s gives no size", source->subject);

	const double all[] = { 100 * used / (used + left), used, left, total };
	reading->number = all[source->type->which];
	return 0;
}

int read_memory(struct source *source, struct reading *reading)
{
	CLEANUP(fclosep) FILE *file = fopen(source->subject, "re");
	double total = NAN, left = NAN;
	char line[LINE_SIZE];

	if (!file)
		return cannot_read(reading, source->subject);
	while (isnan(total + left) && fgets(line, sizeof(line), file)) {
		char *value = line;
		const char *name = strsep(&value, ":");

		if (value && strcmp(name, "MemTotal") == 0)
			total = 1024 * strtod(value, NULL);
		if (value && strcmp(name, "MemAvailable") == 0)
			left = 1024 * strtod(value, NULL);
	}
	return pick_space(source, total - left, left, total, reading);
}

/* As df has it: what is kept for root is neither used nor free. */
int read_disk(struct source *source, struct reading *reading)
{
	struct statvfs disk;

	if (statvfs(source->subject, &disk) < 0)
		return cannot_read(reading, source->subject);

	double block = (double)disk.f_frsize;
	return pick_space(source, block * (double)(disk.f_blocks - disk.f_bfree),
			  block * (double)disk.f_bavail, block * (double)disk.f_blocks, reading);
}

static int read_sensor(const char *path, struct reading *reading)
{
	char line[LINE_SIZE];

	int r = read_first_line(path, line, reading);
	if (r == 0)
		r = reading_from_bytes(reading, line, strlen(line));
	reading->number /= 1000;
	return r;
}

int read_temperature(struct source *source, struct reading *reading)
{
	CLEANUP(globfree) glob_t found = { 0 };

	if (source->subject)
		return read_sensor(source->subject, reading);

	/* On a Pi the first zone is the processor's. */
	(void)glob("/sys/class/thermal/thermal_zone*/temp", 0, NULL, &found);
	(void)glob("/sys/class/hwmon/hwmon*/temp1_input", GLOB_APPEND, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (read_sensor(found.gl_pathv[i], reading) == 0)
			return 0;
	return error_set(&reading->error, -ENODEV, "this computer has no temperature sensor");
}

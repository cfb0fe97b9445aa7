/*
 * Preloaded, this puts any program on a fake Pi whose wires take real time. FAKE_PI names the
 * modules, as modules_attach() takes them; with `garbled` they start in a random state. A thread
 * answers each line on the descriptor FAKE_PI_FD with a line of JSON:
 *
 *	look		the character glasses, the broken rules, and the traffic since `forget`
 *	forget
 *	pardon		forgets the broken rules
 *	arrived CODE	when, and in which transfer, a cell of the backpack last took that code
 *	shows HEX	whether the graphic glass shows these 1,920 bytes, at half contrast
 *	heap		the bytes that the program has from malloc()
 *	glitch SEED, power-cycle, unplug, plug
 */

#include <inttypes.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>

#include "backends/sim/wires.h"
#include "common/clock.h"
#include "tests/bench/fake_pi/modules.h"
#include "tests/support/fake_kernel/fake_kernel.h"
#include "tests/support/testing.h"

enum { UNREADABLE = 0xFFFD, GRAPHIC_WIDTH = 240, GRAPHIC_HEIGHT = 64 };

static struct sim *sim;
static struct modules modules;

static void print_glass(FILE *out, const char *name, const struct watched_glass *watched)
{
	const struct lcd_glass *glass = watched->glass;

	if (!glass)
		return;

	fprintf(out, "\"%s\":{\"changed\":%" PRIu64 ",\"rows\":[", name, watched->changed);
	for (int row = 0; row < glass->spec.rows; row++) {
		fputs(row ? ",\"" : "\"", out);
		for (int col = 0; col < glass->spec.cols; col++) {
			struct lcd_look look = lcd_glass_look(glass, row, col);
			bool plain = look.code >= 0 && !look.underline && !look.blink;

			fprintf(out, "\\u%04x", plain ? look.code : UNREADABLE);
		}
		fputc('"', out);
	}
	fputs("]},", out);
}

static void print_look(FILE *out)
{
	fputc('{', out);
	print_glass(out, "backpack", &modules.backpack);
	print_glass(out, "parallel", &modules.parallel);
	fprintf(out,
		"\"bytes\":%" PRIu64 ",\"transfers\":%" PRIu64 ",\"gpio_calls\":%" PRIu64
		",\"quiet\":%" PRIu64 ",\"faults\":%u,\"fault\":\"%s\"}",
		sim->traffic.bytes, sim->traffic.transfers, sim->traffic.gpio_calls, sim->now,
		sim->faults, sim->first_fault ?: "");
}

static bool graphic_shows(const char *hex)
{
	uint8_t pages[GRAPHIC_WIDTH * GRAPHIC_HEIGHT / 8];
	struct frame frame = { GLASS_MONO, GRAPHIC_WIDTH, GRAPHIC_HEIGHT, .pages = pages,
			       .contrast = 0.5 };

	if (!modules.graphic || strlen(hex) < 2 * sizeof(pages))
		return false;
	for (size_t i = 0; i < sizeof(pages); i++)
		pages[i] = strtoul((char[]){ hex[2 * i], hex[2 * i + 1], '\0' }, NULL, 16);
	return modules.graphic->ops->shows(modules.graphic, &frame);
}

/* Returns false for a word that it does not know. */
static bool act(const char *word, unsigned number)
{
	if (strcmp(word, "forget") == 0) {
		(void)sim_take_traffic(sim);
	} else if (strcmp(word, "pardon") == 0) {
		sim->faults = 0;
		sim->first_fault = NULL;
	} else if (strcmp(word, "glitch") == 0) {
		sim_scramble(sim, number);
	} else if (strcmp(word, "power-cycle") == 0) {
		sim_power_cycle(sim);
	} else if (strcmp(word, "plug") == 0 || strcmp(word, "unplug") == 0) {
		sim_plug(sim, word[0] == 'p');
	} else {
		return false;
	}
	return true;
}

static void answer(char *line, FILE *out)
{
	const char *word = strsep(&line, " \n"), *rest = line ?: "";
	unsigned number = strtoul(rest, NULL, 10);
	const struct arrival *arrival = &modules.backpack.arrivals[number % 256];

	SIM_LOCKED(sim);
	if (strcmp(word, "look") == 0)
		print_look(out);
	else if (strcmp(word, "arrived") == 0)
		fprintf(out, "[%" PRIu64 ",%" PRIu64 "]", arrival->time, arrival->transfer);
	else if (strcmp(word, "heap") == 0)
		fprintf(out, "%zu", mallinfo2().uordblks + mallinfo2().hblkhd);
	else if (strcmp(word, "shows") == 0)
		fputs(graphic_shows(rest) ? "true" : "false", out);
	else
		fputs(act(word, number) ? "true" : "false", out);
}

static void *serve(void *argument)
{
	FILE *in = fdopen((intptr_t)argument, "r"), *out = fdopen((intptr_t)argument, "w");
	char line[4096];

	while (in && out && fgets(line, sizeof(line), in)) {
		answer(line, out);
		fputc('\n', out);
		fflush(out);
	}
	return NULL;
}

/* Signals are the program's business, so the thread takes none. */
static void start_thread(intptr_t fd)
{
	sigset_t all, before;
	pthread_t thread;

	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	assert_int_equal(pthread_create(&thread, NULL, serve, (void *)fd), 0);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	(void)pthread_setname_np(thread, "fake_pi");
}

__attribute__((constructor)) static void start(void)
{
	const char *words = getenv("FAKE_PI"), *fd = getenv("FAKE_PI_FD");

	if (!words || !fd)
		return;

	assert_int_equal(sim_create(&sim), 0);
	modules_attach(&modules, sim, words);
	if (strstr(words, "garbled"))
		sim_scramble(sim, clock_nsec());

	fake_kernel_start(sim);
	fake_kernel_take_real_time();
	fake_raspberry_pi();
	start_thread(strtol(fd, NULL, 10));
	/* One Pi is enough: the program's children get none. */
	unsetenv("FAKE_PI");
}

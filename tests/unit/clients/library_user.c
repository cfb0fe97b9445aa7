/*
 * Uses the shared library for tests/e2e/test_liblcdmux.py, which looks at the daemon meanwhile.
 * The argument names a scenario. Each pause prints a line and waits for one.
 */

#include <fcntl.h>
#include <lcdmux.h>
#include <locale.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static struct lcdmux *lcd;

static void expect(bool holds, int line)
{
	if (holds)
		return;
	fprintf(stderr, "line %d fails; the last error: %s\n", line, lcdmux_error(lcd));
	exit(1);
}

#define EXPECT(condition) expect(condition, __LINE__)
#define MUST(call) EXPECT((call) == 0)

static void pause_at(const char *name)
{
	puts(name);
	fflush(stdout);
	EXPECT(getchar() == '\n');
}

static const struct lcdmux_value *await(int fd, const char *type)
{
	const struct lcdmux_value *event;

	for (;;) {
		EXPECT(poll(&(struct pollfd){ fd, POLLIN, 0 }, 1, 20000) == 1);
		if (lcdmux_next_event(lcd, &event, 0) > 0 && lcdmux_is(event, "type", type))
			return event;
	}
}

static void set_buffer(const char *options)
{
	int fd = memfd_create("pixels", MFD_ALLOW_SEALING);

	EXPECT(write(fd, "\0\0\0\0", 4) == 4);
	MUST(fcntl(fd, F_ADD_SEALS, F_SEAL_SHRINK));
	MUST(lcdmux_set_buffer(lcd, "buffer", fd, "format=gray source_width=2 source_height=2 %s",
			       options));
	close(fd);
}

static void every_layer(void)
{
	MUST(lcdmux_set_glyph(lcd, "@", (uint8_t[]){ 31, 17, 31 }, 3, "fallback=%s", "a"));
	MUST(lcdmux_set_text(lcd, "text", "27°C", "page=%s ttl=%g blink opacity=0.5", "a b", 99.5));
	MUST(lcdmux_set_image(lcd, "image", "\0\xFF", 2, "format=gray source_width=2 %s",
			      "source_height=1"));
	set_buffer(NULL);
	MUST(lcdmux_update_buffer(lcd, "buffer", (int[]){ 0, 0, 1, 1 }, 1, NULL));
	MUST(lcdmux_set_cursor(lcd, "cursor", "shape=block"));
	MUST(lcdmux_set_bar(lcd, "bar", 0.25, NULL));
	MUST(lcdmux_set_graph(lcd, "graph", (double[]){ 1, 2.5 }, 2, NULL));
	MUST(lcdmux_feed_graph(lcd, "graph", 3.5, NULL));
	MUST(lcdmux_set_digits(lcd, "digits", "12:30", NULL));
	MUST(lcdmux_set_icon(lcd, "icon", "heart", NULL));
	MUST(lcdmux_set_button(lcd, "button", "OK", "x=100 y=30"));
	MUST(lcdmux_set_qr(lcd, "qr", "hi", NULL));
	MUST(lcdmux_configure(lcd, "bar", "z=%d", -3));
	MUST(lcdmux_call(lcd, "SetText", "{\"layer\":\"extra\",\"text\":\"x\"}", NULL));
	MUST(lcdmux_remove(lcd, "extra", NULL));
	MUST(lcdmux_set_page(lcd, "a b", "priority=2 duration=1.5"));
	MUST(lcdmux_set_backlight(lcd, 0.5, "color=%s", "#ff8000"));
	MUST(lcdmux_set_contrast(lcd, 0.25, NULL));
	MUST(lcdmux_sync(lcd, NULL));
}

static void read_state(void)
{
	struct lcdmux_value *value;
	size_t size;
	void *png;

	MUST(lcdmux_list_displays(lcd, &value, NULL));
	EXPECT(lcdmux_count(value) == 1 && !lcdmux_at(value, 1));
	EXPECT(lcdmux_get_int(lcdmux_at(value, 0), "width", 0) == 240);
	EXPECT(lcdmux_get_double(lcdmux_at(value, 0), "contrast", 0) == 0.25);
	EXPECT(lcdmux_get_bool(lcdmux_at(value, 0), "online"));
	EXPECT(lcdmux_get_int(lcdmux_at(value, 0), "name", -7) == -7);
	lcdmux_value_free(value);
	MUST(lcdmux_list_layers(lcd, &value, NULL));
	EXPECT(lcdmux_count(value) == 10 && lcdmux_is(lcdmux_at(value, 0), "layer", "bar"));
	lcdmux_value_free(value);
	MUST(lcdmux_list_pages(lcd, &value, NULL));
	EXPECT(lcdmux_is(lcdmux_at(value, 0), "page", "a b"));
	lcdmux_value_free(value);
	MUST(lcdmux_screenshot(lcd, &value, NULL));
	MUST(lcdmux_get_bytes(value, "png", &png, &size));
	EXPECT(size > 8 && memcmp(png, "\x89PNG", 4) == 0);
	free(png);
	lcdmux_value_free(value);
	MUST(lcdmux_call(lcd, "org.varlink.service.GetInfo", NULL, &value));
	EXPECT(lcdmux_count(lcdmux_get(value, "interfaces")) >= 2);
	lcdmux_value_free(value);
}

static void methods(void)
{
	int64_t notice = 0;

	/* The test gives a locale with a decimal comma. */
	EXPECT(setlocale(LC_NUMERIC, "") && *localeconv()->decimal_point == ',');
	every_layer();
	read_state();
	pause_at("set");

	MUST(lcdmux_show_page(lcd, "a b", NULL));
	MUST(lcdmux_turn_page(lcd, -1, NULL));
	MUST(lcdmux_notify(lcd, "hi", &notice, "ttl=2min"));
	EXPECT(notice > 0);
	MUST(lcdmux_dismiss(lcd, notice, NULL));
	MUST(lcdmux_watch(lcd, NULL));
	MUST(lcdmux_claim_keys(lcd, (const char *[]){ "F1", NULL }, NULL));
	MUST(lcdmux_inject_key(lcd, "F1", NULL));
	EXPECT(lcdmux_is(await(lcdmux_fd(lcd), "key"), "key", "F1"));
	MUST(lcdmux_configure(lcd, "button", "z=9"));
	MUST(lcdmux_inject_touch(lcd, "down", 102, 33, NULL));
	MUST(lcdmux_inject_touch(lcd, "up", 102, 33, NULL));
	EXPECT(lcdmux_is(await(lcdmux_fd(lcd), "press"), "layer", "button"));
	MUST(lcdmux_unwatch(lcd, NULL));
	MUST(lcdmux_reset(lcd, NULL));
	MUST(lcdmux_remove_glyph(lcd, "@", NULL));
	MUST(lcdmux_remove_page(lcd, "a b", NULL));
	MUST(lcdmux_clear(lcd, NULL));
}

static void errors(void)
{
	EXPECT(lcdmux_remove(lcd, "absent", NULL) == -ENOENT);
	EXPECT(strstr(lcdmux_error(lcd), "absent"));
	EXPECT(strcmp(lcdmux_error_name(-ENOENT), "NoSuchLayer") == 0);
	EXPECT(lcdmux_show_page(lcd, "absent", NULL) == -ESRCH);
	EXPECT(lcdmux_set_bar(lcd, "bar", NAN, NULL) == -EINVAL);
	EXPECT(lcdmux_set_text(lcd, "text", "\xFF", NULL) == -EINVAL);
	EXPECT(lcdmux_set_text(lcd, NULL, "x", NULL) == -EINVAL);
	EXPECT(lcdmux_set_text(lcd, "text", "x", "colour=red") == -EINVAL);
	EXPECT(lcdmux_set_text(lcd, "text", "x", "row=%d", 1 << 20) == -EINVAL);
	EXPECT(strcmp(lcdmux_error_subject(lcd), "row") == 0);
	EXPECT(lcdmux_call(lcd, "Dismiss", "{\"notice\":99999999999999999999}", NULL) == -EINVAL);
	EXPECT(lcdmux_call(lcd, "Levitate", NULL, NULL) == -EOPNOTSUPP);
	EXPECT(lcdmux_set_text(NULL, "text", "x", NULL) == -ENOMEM);

	/* One batch is spoilt here, and one in the daemon. */
	for (int i = 0; i < 2; i++) {
		MUST(lcdmux_begin(lcd));
		MUST(lcdmux_set_text(lcd, "half", "x", NULL));
		(void)lcdmux_configure(lcd, "absent", "%s", i ? "z=1" : "z=high");
		EXPECT(lcdmux_commit(lcd) == (i ? -ENOENT : -EINVAL));
	}
	MUST(lcdmux_use_display(lcd, "absent"));
	EXPECT(lcdmux_sync(lcd, NULL) == -ENODEV);
	EXPECT(lcdmux_watch(lcd, NULL) == -ENODEV);
}

static void restart(void)
{
	int fd = lcdmux_fd(lcd);

	MUST(lcdmux_watch(lcd, "app=two"));
	MUST(lcdmux_set_text(lcd, "evicted", "x", "lifetime=connection app=two"));
	pause_at("evict");
	await(fd, "removed");

	MUST(lcdmux_set_glyph(lcd, "@", (uint8_t[]){ 31, 0, 31 }, 3, NULL));
	MUST(lcdmux_begin(lcd));
	lcdmux_set_page(lcd, "home", "lifetime=connection priority=3");
	lcdmux_set_text(lcd, "moved", "@", "lifetime=connection y=24 ttl=1000");
	lcdmux_set_text(lcd, "changed", "old", "lifetime=connection app=two row=1");
	lcdmux_set_text(lcd, "removed", "x", "lifetime=connection row=2");
	lcdmux_set_text(lcd, "late", "x", "lifetime=connection row=2 col=1");
	lcdmux_set_text(lcd, "kept", "x", "row=2 col=3");
	MUST(lcdmux_commit(lcd));
	set_buffer("lifetime=connection row=3");
	MUST(lcdmux_configure(lcd, "moved", "row=0"));
	MUST(lcdmux_remove(lcd, "removed", NULL));
	MUST(lcdmux_claim_keys(lcd, (const char *[]){ "F1", NULL }, "lifetime=connection app=two"));
	pause_at("stop");

	EXPECT(lcdmux_remove(lcd, "late", NULL) == LCDMUX_NO_DAEMON);
	EXPECT(lcdmux_set_text(lcd, "changed", "new", "lifetime=connection app=two row=1") ==
	       LCDMUX_NO_DAEMON);
	await(fd, "disconnected");
	pause_at("start");
	EXPECT(lcdmux_get_int(await(fd, "reconnected"), "failed", -1) == 0);
	EXPECT(lcdmux_fd(lcd) == fd);
	pause_at("back");
	EXPECT(lcdmux_is(await(fd, "key"), "app", "two"));

	/* Without an event loop, the next call does the same. */
	pause_at("restart");
	MUST(lcdmux_sync(lcd, NULL));
	pause_at("back");
}

int main(int argc, char **argv)
{
	lcd = lcdmux_open(NULL);
	EXPECT(argc == 2);
	(strcmp(argv[1], "methods") == 0  ? methods
	 : strcmp(argv[1], "errors") == 0 ? errors
					  : restart)();
	lcdmux_close(lcd);
	return 0;
}

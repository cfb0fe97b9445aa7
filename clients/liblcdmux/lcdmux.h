/*
 * liblcdmux: layers on the small displays that lcdmuxd owns, and the input that comes back.
 *
 *	struct lcdmux *lcd = lcdmux_open(NULL);
 *
 *	if (lcdmux_set_text(lcd, "ip", "192.0.2.7", "row=%d align=center", 1) < 0)
 *		fprintf(stderr, "%s\n", lcdmux_error(lcd));
 *	lcdmux_close(lcd);
 *
 * Build with `pkg-config --cflags --libs lcdmux`. org.lcdmux.Display.varlink says what each method
 * and option means.
 *
 * Options. Most functions end in a string of NAME=VALUE words, or NULL for none. A value is a
 * word, a "quoted string", or one of %s, %d, %u, %ld, %lu, %zu, %f and %g. An argument is taken
 * whole and is never printed, so neither its spaces nor the locale matter. A NULL for %s leaves
 * the option out. A name alone is true. A %s alone stands for more words, made at run time.
 *
 * Results. A function that returns int gives a negative LCDMUX_ error on failure, and writes its
 * results only on success. All text is UTF-8. Nothing raises SIGPIPE. One thread at a time may
 * use a handle.
 *
 * Restarts. The handle remembers its glyphs, its watches, and what it set with
 * lifetime=connection: layers, pages (with the layers on them) and key claims. When the daemon is
 * back, the next call or lcdmux_next_event() puts them back as they last were, with what is left
 * of their ttl. A call that fails because the daemon is away (see lcdmux_is_away()) is remembered
 * all the same, so that the newest content returns and what was removed does not.
 */
#ifndef LCDMUX_H
#define LCDMUX_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define LCDMUX_OPTIONS(at) __attribute__((format(printf, at, (at) + 1)))
#pragma GCC visibility push(default)
#else
#define LCDMUX_OPTIONS(at)
#endif

enum {
	/* The daemon's named errors. */
	LCDMUX_NO_SUCH_DISPLAY = -ENODEV,
	LCDMUX_NO_SUCH_LAYER = -ENOENT,
	LCDMUX_NO_SUCH_PAGE = -ESRCH,
	LCDMUX_INVALID_PARAMETER = -EINVAL,
	LCDMUX_LIMIT_EXCEEDED = -E2BIG,
	LCDMUX_DISPLAY_OFFLINE = -ENXIO,
	LCDMUX_PERMISSION_DENIED = -EPERM,
	LCDMUX_NOT_SUPPORTED = -EOPNOTSUPP,
	LCDMUX_BUSY = -EBUSY,
	LCDMUX_FAILED = -EIO,
	/* The library's own. The system's, such as -ENOMEM, occur too. */
	LCDMUX_NO_DAEMON = -ECONNREFUSED,
	LCDMUX_NO_ACCESS = -EACCES,
	/* The daemon went during the call, which may or may not have had its effect. */
	LCDMUX_CONNECTION_LOST = -ECONNRESET,
	LCDMUX_TIMED_OUT = -ETIMEDOUT
};

struct lcdmux;

/* Part of a reply or an event: an object, an array, a string, a number or a boolean. */
struct lcdmux_value;

/* The handle */

/*
 * A handle for the named display, or with NULL for the first. It connects when first used. NULL
 * without memory; a NULL handle makes every call fail with -ENOMEM, so it needs no check.
 */
struct lcdmux *lcdmux_open(const char *display);

/* Layers with lifetime=connection go now. */
void lcdmux_close(struct lcdmux *lcd);

/* Connects now, for a program that wants to know at once that it cannot. */
int lcdmux_connect(struct lcdmux *lcd);

/* The display of later calls. Not within a batch. */
int lcdmux_use_display(struct lcdmux *lcd, const char *display);

/* The `app` of later calls that give none. NULL is the default: the program's name. */
int lcdmux_use_app(struct lcdmux *lcd, const char *app);

/* Before the first call. NULL is the default: $LCDMUX_SOCKET, else /run/lcdmux/lcdmux.sock. */
int lcdmux_use_socket(struct lcdmux *lcd, const char *path);

/* How long a call may take. The default is 25 seconds; a negative number is for ever. */
int lcdmux_use_timeout(struct lcdmux *lcd, int milliseconds);

/* The last failure's sentence, which is safe to print. It is the handle's, and never NULL. */
const char *lcdmux_error(const struct lcdmux *lcd);

/* The parameter or limit at fault in the last failure; may be empty. */
const char *lcdmux_error_subject(const struct lcdmux *lcd);

/* "NoSuchLayer" for LCDMUX_NO_SUCH_LAYER, and so on; "Failed" for what has no name. */
const char *lcdmux_error_name(int error);

/* Whether an error is one that waiting may mend: no daemon, a lost connection, or a timeout. */
bool lcdmux_is_away(int error);

/* Layers. Each set states the whole layer; lcdmux_configure() changes just what it is given. */

int lcdmux_set_text(struct lcdmux *lcd, const char *layer, const char *text, const char *options,
		    ...) LCDMUX_OPTIONS(4);

/* A PNG, or raw pixels as the options format, source_width and source_height describe them. */
int lcdmux_set_image(struct lcdmux *lcd, const char *layer, const void *data, size_t size,
		     const char *options, ...) LCDMUX_OPTIONS(5);

/* Raw pixels in a memfd that has F_SEAL_SHRINK. The descriptor stays the caller's. */
int lcdmux_set_buffer(struct lcdmux *lcd, const char *layer, int fd, const char *options, ...)
	LCDMUX_OPTIONS(4);

/* rects holds x, y, width and height for each of count changed areas. None means all. */
int lcdmux_update_buffer(struct lcdmux *lcd, const char *layer, const int *rects, size_t count,
			 const char *options, ...) LCDMUX_OPTIONS(5);

int lcdmux_set_cursor(struct lcdmux *lcd, const char *layer, const char *options, ...)
	LCDMUX_OPTIONS(3);
int lcdmux_set_bar(struct lcdmux *lcd, const char *layer, double value, const char *options, ...)
	LCDMUX_OPTIONS(4);
int lcdmux_set_graph(struct lcdmux *lcd, const char *layer, const double *values, size_t count,
		     const char *options, ...) LCDMUX_OPTIONS(5);
int lcdmux_feed_graph(struct lcdmux *lcd, const char *layer, double value, const char *options, ...)
	LCDMUX_OPTIONS(4);
int lcdmux_set_digits(struct lcdmux *lcd, const char *layer, const char *text, const char *options,
		      ...) LCDMUX_OPTIONS(4);
int lcdmux_set_icon(struct lcdmux *lcd, const char *layer, const char *icon, const char *options,
		    ...) LCDMUX_OPTIONS(4);
int lcdmux_set_button(struct lcdmux *lcd, const char *layer, const char *text, const char *options,
		      ...) LCDMUX_OPTIONS(4);
int lcdmux_set_qr(struct lcdmux *lcd, const char *layer, const char *text, const char *options, ...)
	LCDMUX_OPTIONS(4);
int lcdmux_configure(struct lcdmux *lcd, const char *layer, const char *options, ...)
	LCDMUX_OPTIONS(3);
int lcdmux_remove(struct lcdmux *lcd, const char *layer, const char *options, ...)
	LCDMUX_OPTIONS(3);
int lcdmux_clear(struct lcdmux *lcd, const char *options, ...) LCDMUX_OPTIONS(2);

/* Up to eight rows from the top, each of five bits with bit 4 leftmost. */
int lcdmux_set_glyph(struct lcdmux *lcd, const char *character, const uint8_t *rows, size_t count,
		     const char *options, ...) LCDMUX_OPTIONS(5);
int lcdmux_remove_glyph(struct lcdmux *lcd, const char *character, const char *options, ...)
	LCDMUX_OPTIONS(3);

int lcdmux_set_page(struct lcdmux *lcd, const char *page, const char *options, ...)
	LCDMUX_OPTIONS(3);
int lcdmux_remove_page(struct lcdmux *lcd, const char *page, const char *options, ...)
	LCDMUX_OPTIONS(3);

/*
 * Batches. After lcdmux_begin(), calls of the functions above (but for the two of buffers) are
 * collected; all others go out at once as usual. lcdmux_commit() shows the collected ones whole or
 * not at all, and fails if any of them did, so they need no checks of their own.
 */
int lcdmux_begin(struct lcdmux *lcd);
int lcdmux_commit(struct lcdmux *lcd);
void lcdmux_cancel(struct lcdmux *lcd);

/* The display */

/* Returns once all that was asked for has been sent to the module. */
int lcdmux_sync(struct lcdmux *lcd, const char *options, ...) LCDMUX_OPTIONS(2);
int lcdmux_reset(struct lcdmux *lcd, const char *options, ...) LCDMUX_OPTIONS(2);
int lcdmux_show_page(struct lcdmux *lcd, const char *page, const char *options, ...)
	LCDMUX_OPTIONS(3);
int lcdmux_turn_page(struct lcdmux *lcd, int steps, const char *options, ...) LCDMUX_OPTIONS(3);

/* ret_notice may be NULL. */
int lcdmux_notify(struct lcdmux *lcd, const char *text, int64_t *ret_notice, const char *options,
		  ...) LCDMUX_OPTIONS(4);

/* Notice 0 is the one being shown. */
int lcdmux_dismiss(struct lcdmux *lcd, int64_t notice, const char *options, ...) LCDMUX_OPTIONS(3);

/* Levels run from 0 to 1. */
int lcdmux_set_backlight(struct lcdmux *lcd, double level, const char *options, ...)
	LCDMUX_OPTIONS(3);
int lcdmux_set_contrast(struct lcdmux *lcd, double level, const char *options, ...)
	LCDMUX_OPTIONS(3);

/* State. The caller frees each *ret with lcdmux_value_free(). */

/* Arrays of Display, Layer and Page: of the handle's display if it names one, else of all. */
int lcdmux_list_displays(struct lcdmux *lcd, struct lcdmux_value **ret, const char *options, ...)
	LCDMUX_OPTIONS(3);
int lcdmux_list_layers(struct lcdmux *lcd, struct lcdmux_value **ret, const char *options, ...)
	LCDMUX_OPTIONS(3);
int lcdmux_list_pages(struct lcdmux *lcd, struct lcdmux_value **ret, const char *options, ...)
	LCDMUX_OPTIONS(3);

/* An object with `picture`, and `png` for lcdmux_get_bytes(). */
int lcdmux_screenshot(struct lcdmux *lcd, struct lcdmux_value **ret, const char *options, ...)
	LCDMUX_OPTIONS(3);

/*
 * Any method but Watch and SetBuffer, by name, with its parameters as JSON text or NULL. It gets
 * the handle's display and app unless it has its own, and is collected and remembered like the
 * calls above. ret may be NULL.
 */
int lcdmux_call(struct lcdmux *lcd, const char *method, const char *parameters,
		struct lcdmux_value **ret);

/* Input and events */

/* keys ends in NULL. NULL, or no key, gives them up. */
int lcdmux_claim_keys(struct lcdmux *lcd, const char *const *keys, const char *options, ...)
	LCDMUX_OPTIONS(3);
int lcdmux_inject_touch(struct lcdmux *lcd, const char *phase, int x, int y, const char *options,
			...) LCDMUX_OPTIONS(5);
int lcdmux_inject_key(struct lcdmux *lcd, const char *key, const char *options, ...)
	LCDMUX_OPTIONS(3);

/*
 * Starts or ends the events of one app: on the handle's display if it names one, else on all. A
 * handle may watch many apps, each on a connection of its own. Watching again changes the options.
 */
int lcdmux_watch(struct lcdmux *lcd, const char *options, ...) LCDMUX_OPTIONS(2);
int lcdmux_unwatch(struct lcdmux *lcd, const char *options, ...) LCDMUX_OPTIONS(2);

/*
 * Returns 1 and an event, which is the handle's and lasts until this is called again; 0 if none
 * came within the timeout (0 does not wait, -1 waits for ever); -EINTR if a signal handler ran.
 *
 * Events are the API's, without `ready`, and with `app` to tell watches apart. Two more types come
 * from the library, watch or no watch. `disconnected` has a `message`. `reconnected` follows once
 * all is put back; `failed` counts what the daemon refused, and `message` then gives a reason.
 */
int lcdmux_next_event(struct lcdmux *lcd, const struct lcdmux_value **ret, int timeout_ms);

/*
 * A descriptor for the caller's event loop, the same for the handle's whole life. Whenever it is
 * readable, call lcdmux_next_event() with a timeout of 0 until that returns 0.
 */
int lcdmux_fd(struct lcdmux *lcd);

/*
 * Values. Each accessor reads a field of an object, or with a NULL field the value itself. What is
 * NULL, absent or of another type gives NULL, 0, false or the fallback. Pointers last as long as
 * the value that they came from.
 */
const struct lcdmux_value *lcdmux_get(const struct lcdmux_value *value, const char *field);
const char *lcdmux_get_string(const struct lcdmux_value *value, const char *field);
int64_t lcdmux_get_int(const struct lcdmux_value *value, const char *field, int64_t fallback);
double lcdmux_get_double(const struct lcdmux_value *value, const char *field, double fallback);
bool lcdmux_get_bool(const struct lcdmux_value *value, const char *field);

/* Whether the field is this string: lcdmux_is(event, "type", "press"). */
bool lcdmux_is(const struct lcdmux_value *value, const char *field, const char *text);

/* Decodes a field that holds bytes. The caller frees *ret with free(). */
int lcdmux_get_bytes(const struct lcdmux_value *value, const char *field, void **ret,
		     size_t *ret_size);

/* The length and the items of an array. */
size_t lcdmux_count(const struct lcdmux_value *array);
const struct lcdmux_value *lcdmux_at(const struct lcdmux_value *array, size_t index);

/* One line of JSON that is safe to print, for the caller to free(). NULL without memory. */
char *lcdmux_to_json(const struct lcdmux_value *value);

/* Only for what a call gave through `struct lcdmux_value **ret`. NULL is fine. */
void lcdmux_value_free(struct lcdmux_value *value);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif

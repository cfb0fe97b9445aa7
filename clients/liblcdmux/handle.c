#include "clients/liblcdmux/handle.h"

#include <string.h>

#include "common/printable.h"
#include "protocol/errors.h"
#include "protocol/protocol.h"

enum { DEFAULT_TIMEOUT_MS = 25000 };

#define refuse(lcd, ...) error_set(&(lcd)->error, LCDMUX_INVALID_PARAMETER, __VA_ARGS__)

static int replace(struct lcdmux *lcd, char **text, const char *with)
{
	char *copy = with ? strdup(with) : NULL;

	if (with && !copy)
		return error_no_memory(&lcd->error);
	free(*text);
	*text = copy;
	return 0;
}

struct lcdmux *lcdmux_open(const char *display)
{
	struct lcdmux *lcd = malloc(sizeof(*lcd));

	if (!lcd)
		return NULL;
	*lcd = (struct lcdmux){
		.timeout_ms = DEFAULT_TIMEOUT_MS,
		.link.fd = -1,
		.epoll = -1,
		.timer = -1,
		.bell = -1,
		.events = json_array(),
	};
	journal_init(&lcd->journal);
	list_init(&lcd->watches);
	if (!lcd->events || lcdmux_use_display(lcd, display) < 0 || lcdmux_use_app(lcd, NULL) < 0 ||
	    lcdmux_use_socket(lcd, NULL) < 0) {
		lcdmux_close(lcd);
		return NULL;
	}
	return lcd;
}

void lcdmux_close(struct lcdmux *lcd)
{
	if (!lcd)
		return;
	/* First, since after a fork() the other process shares what it watches. */
	closep(&lcd->epoll);
	lcd->epoll = -1;
	closep(&lcd->timer);
	closep(&lcd->bell);
	LIST_FOR_EACH(struct watch, watch, &lcd->watches, list)
		watch_destroy(lcd, watch);
	link_close(&lcd->link);
	journal_finish(&lcd->journal);
	json_decref(lcd->batch);
	json_decref(lcd->events);
	json_decref(lcd->current_event);
	free(lcd->socket);
	free(lcd->display);
	free(lcd->app);
	free(lcd);
}

int lcdmux_connect(struct lcdmux *lcd)
{
	return lcd ? session_connect(lcd, &lcd->error) : -ENOMEM;
}

int lcdmux_use_display(struct lcdmux *lcd, const char *display)
{
	if (!lcd)
		return -ENOMEM;
	if (lcd->batch)
		return refuse(lcd, "a batch is about one display; commit it first");
	return replace(lcd, &lcd->display, display);
}

int lcdmux_use_app(struct lcdmux *lcd, const char *app)
{
	int r = lcd ? replace(lcd, &lcd->app, app ?: program_invocation_short_name) : -ENOMEM;

	if (r == 0 && !app)
		printable_make(lcd->app);
	return r;
}

int lcdmux_use_socket(struct lcdmux *lcd, const char *path)
{
	if (!lcd)
		return -ENOMEM;
	if (lcd->link.fd >= 0)
		return refuse(lcd, "the handle is connected already; choose the socket first");
	path = path ?: secure_getenv("LCDMUX_SOCKET");
	return replace(lcd, &lcd->socket, path && *path ? path : LCDMUX_DEFAULT_SOCKET);
}

int lcdmux_use_timeout(struct lcdmux *lcd, int milliseconds)
{
	if (!lcd)
		return -ENOMEM;
	lcd->timeout_ms = milliseconds;
	return 0;
}

const char *lcdmux_error(const struct lcdmux *lcd)
{
	return lcd ? lcd->error.text : "out of memory";
}

const char *lcdmux_error_subject(const struct lcdmux *lcd)
{
	return lcd ? lcd->error.subject : "";
}

const char *lcdmux_error_name(int error)
{
	switch (error) {
	case LCDMUX_NO_DAEMON:
		return "NoDaemon";
	case LCDMUX_NO_ACCESS:
		return "NoAccess";
	case LCDMUX_CONNECTION_LOST:
		return "ConnectionLost";
	case LCDMUX_TIMED_OUT:
		return "TimedOut";
	default:
		return named_error_by_code(error)->name;
	}
}

static bool lacks(const json_t *object, const char *name)
{
	const json_t *value = json_object_get(object, name);

	return !value || json_is_null(value);
}

int handle_complete(struct lcdmux *lcd, json_t *parameters)
{
	if (lacks(parameters, "options") &&
	    json_object_set_new(parameters, "options", json_object()) < 0)
		return error_no_memory(&lcd->error);

	json_t *options = json_object_get(parameters, "options");
	if (!json_is_object(options))
		return refuse(lcd, "options must be an object");
	if (lacks(options, "app") && json_object_set_new(options, "app", json_string(lcd->app)) < 0)
		return refuse(lcd, "the app's name is not UTF-8");
	if (lcd->display && lacks(parameters, "display") &&
	    json_object_set_new(parameters, "display", json_string(lcd->display)) < 0)
		return refuse(lcd, "the display's name is not UTF-8");
	return 0;
}

int handle_spoil(struct lcdmux *lcd, const char *method)
{
	if (lcd->batch && journal_batchable(method) && lcd->batch_error.code == 0)
		lcd->batch_error = lcd->error;
	return lcd->error.code;
}

static int collect(struct lcdmux *lcd, const char *method, json_t *parameters, json_t **ret)
{
	const char *display = json_string_value(json_object_get(parameters, "display"));

	if (display && strcmp(display, lcd->display ?: "") != 0)
		return refuse(lcd, "a call in a batch cannot name another display");
	(void)json_object_del(parameters, "display");

	json_t *call = json_pack("{s:s,s:O}", "method", method, "parameters", parameters);
	if (json_array_append_new(lcd->batch, call) < 0)
		return error_no_memory(&lcd->error);
	if (ret)
		*ret = NULL;
	return 0;
}

int handle_call(struct lcdmux *lcd, const char *method, json_t *parameters, int fd, json_t **ret)
{
	/* Another interface, such as org.varlink.service, knows neither displays nor apps. */
	if (!strchr(method, '.') && handle_complete(lcd, parameters) < 0)
		return handle_spoil(lcd, method);
	if (lcd->batch && journal_batchable(method))
		return collect(lcd, method, parameters, ret) < 0 ? handle_spoil(lcd, method) : 0;
	return session_call(lcd, method, parameters, fd, ret);
}

int lcdmux_begin(struct lcdmux *lcd)
{
	if (!lcd)
		return -ENOMEM;
	if (lcd->batch)
		return refuse(lcd, "a batch is open already; commit or cancel it first");
	lcd->batch_error.code = 0;
	lcd->batch = json_array();
	return lcd->batch ? 0 : error_no_memory(&lcd->error);
}

int lcdmux_commit(struct lcdmux *lcd)
{
	if (!lcd)
		return -ENOMEM;

	json_auto_t *calls = STEAL(lcd->batch);
	if (!calls)
		return refuse(lcd, "no batch is open; call lcdmux_begin() first");
	if (lcd->batch_error.code < 0) {
		lcd->error = lcd->batch_error;
		return lcd->error.code;
	}
	if (json_array_size(calls) == 0)
		return 0;

	json_auto_t *parameters = json_pack("{s:O}", "calls", calls);
	return parameters ? handle_call(lcd, "Batch", parameters, -1, NULL)
			  : error_no_memory(&lcd->error);
}

void lcdmux_cancel(struct lcdmux *lcd)
{
	if (lcd)
		json_decref(STEAL(lcd->batch));
}

static int parse_call(struct lcdmux *lcd, const char *method, const char *text, json_t **ret)
{
	json_error_t why;

	if (!*method || !printable(method))
		return refuse(lcd, "\"%s\" is no method's name", method);
	if (strcmp(method, "Watch") == 0 || strcmp(method, "SetBuffer") == 0)
		return refuse(lcd, "%s needs lcdmux_watch() or lcdmux_set_buffer()", method);

	json_auto_t *parameters = json_loads(text ?: "{}", JSON_REJECT_DUPLICATES, &why);
	if (!json_is_object(parameters))
		return refuse(lcd, "the parameters of %s are not a JSON object: %s", method,
			      parameters ? "they are an array" : why.text);
	*ret = STEAL(parameters);
	return 0;
}

int lcdmux_call(struct lcdmux *lcd, const char *method, const char *parameters,
		struct lcdmux_value **ret)
{
	static const char prefix[] = VARLINK_INTERFACE ".";
	json_auto_t *parsed = NULL;
	json_t *reply = NULL;

	if (!lcd)
		return -ENOMEM;
	method = method ?: "";
	if (strncmp(method, prefix, strlen(prefix)) == 0)
		method += strlen(prefix);
	if (parse_call(lcd, method, parameters, &parsed) < 0)
		return handle_spoil(lcd, method);

	int r = handle_call(lcd, method, parsed, -1, ret ? &reply : NULL);
	if (r == 0 && ret)
		*ret = (struct lcdmux_value *)reply;
	return r;
}

#include "daemon/api/dbus/convert.h"

#include <fcntl.h>
#include <string.h>

#include "common/printable.h"
#include "protocol/errors.h"
#include "protocol/protocol.h"

/* What a JSON value costs beyond its bytes, and a weight that bounds waiting descriptors too. */
enum { VALUE_SIZE = 64, DESCRIPTOR_SIZE = 256 << 10 };

const char *convert_field_type(const struct field *field)
{
	static const char *const types[] = {
		[FIELD_NAME] = "s",	  [FIELD_TEXT] = "s",
		[FIELD_BYTES] = "ay",	  [FIELD_FD] = "h",
		[FIELD_INT] = "i",	  [FIELD_FLOAT] = "d",
		[FIELD_NAMES] = "as",	  [FIELD_INTS] = "ai",
		[FIELD_FLOATS] = "ad",	  [FIELD_CALLS] = "a(sa{sv})",
		[FIELD_RECORD] = "a{sv}", [FIELD_RECORDS] = "aa{sv}",
	};

	return types[field->type];
}

const char *convert_signature(const struct field *fields, char out[SIGNATURE_SIZE])
{
	char *end = out;

	*end = '\0';
	for (; fields->name; fields++)
		end = stpcpy(end, convert_field_type(fields));
	return out;
}

struct reading {
	sd_bus_message *message;
	struct arguments *arguments;
	size_t values, bytes;
	int depth;
	struct error *error;
};

static json_t *read_value(struct reading *reading, const char *name);

static json_t *refuse(struct reading *reading, const char *name, const char *why)
{
	error_fill(reading->error, ERROR_INVALID_PARAMETER, name, "%.64s %s", name, why);
	return NULL;
}

static json_t *refuse_limit(struct reading *reading, const char *limit, int most, const char *unit)
{
	error_fill(reading->error, ERROR_LIMIT_EXCEEDED, limit, "a message is limited to %d %s",
		   most, unit);
	return NULL;
}

static json_t *take_string(struct reading *reading, const char *data, size_t size)
{
	reading->bytes += size;
	if (reading->bytes > LIMIT_MESSAGE_BYTES)
		return refuse_limit(reading, "message", LIMIT_MESSAGE_BYTES, "bytes");
	return json_stringn_nocheck(data ?: "", size);
}

static json_t *read_basic(struct reading *reading, const char *name, char type)
{
	union {
		uint8_t y;
		int16_t n;
		uint16_t q;
		int32_t i;
		uint32_t u;
		int64_t x;
		uint64_t t;
		double d;
		const char *s;
	} v;

	if (sd_bus_message_read_basic(reading->message, type, &v) <= 0)
		return refuse(reading, name, "cannot be read");

	switch (type) {
	case SD_BUS_TYPE_BOOLEAN:
		return json_boolean(v.i);
	case SD_BUS_TYPE_BYTE:
		return json_integer(v.y);
	case SD_BUS_TYPE_INT16:
		return json_integer(v.n);
	case SD_BUS_TYPE_UINT16:
		return json_integer(v.q);
	case SD_BUS_TYPE_INT32:
		return json_integer(v.i);
	case SD_BUS_TYPE_UINT32:
		return json_integer(v.u);
	case SD_BUS_TYPE_INT64:
		return json_integer(v.x);
	case SD_BUS_TYPE_UINT64:
		return v.t > INT64_MAX ? json_real((double)v.t) : json_integer((json_int_t)v.t);
	case SD_BUS_TYPE_DOUBLE:
		return json_real(v.d) ?: refuse(reading, name, "must be a finite number");
	case SD_BUS_TYPE_UNIX_FD:
		if (reading->depth > 0)
			return refuse(reading, name, "cannot be a descriptor");
		reading->bytes += DESCRIPTOR_SIZE;
		reading->arguments->fd = fcntl(v.i, F_DUPFD_CLOEXEC, 3);
		return json_integer(0);
	default:
		return take_string(reading, v.s, strlen(v.s));
	}
}

static json_t *read_bytes(struct reading *reading, const char *name)
{
	const void *data;
	size_t size;

	if (sd_bus_message_read_array(reading->message, SD_BUS_TYPE_BYTE, &data, &size) < 0)
		return refuse(reading, name, "cannot be read");
	return take_string(reading, data, size);
}

static json_t *read_list(struct reading *reading, const char *name)
{
	json_auto_t *list = json_array();

	while (sd_bus_message_at_end(reading->message, false) == 0)
		if (json_array_append_new(list, read_value(reading, name)) < 0)
			return NULL;
	return STEAL(list);
}

static json_t *read_dictionary(struct reading *reading)
{
	json_auto_t *object = json_object();
	const char *key;

	while (sd_bus_message_enter_container(reading->message, SD_BUS_TYPE_DICT_ENTRY, NULL) > 0) {
		if (sd_bus_message_read_basic(reading->message, SD_BUS_TYPE_STRING, &key) <= 0)
			return refuse(reading, "a dictionary", "must have strings as its keys");
		if (strlen(key) > LIMIT_NAME_BYTES)
			return refuse(reading, key, "is too long for a name");
		if (json_object_get(object, key))
			return refuse(reading, key, "is given twice");
		reading->bytes += strlen(key);
		if (json_object_set_new(object, key, read_value(reading, key)) < 0 ||
		    sd_bus_message_exit_container(reading->message) < 0)
			return NULL;
	}
	return STEAL(object);
}

/* The one structure of the API is a batch's call. */
static json_t *read_call(struct reading *reading)
{
	json_auto_t *method = read_value(reading, "method");
	json_auto_t *parameters = method ? read_value(reading, "parameters") : NULL;

	return json_pack("{sO sO}", "method", method, "parameters", parameters);
}

static json_t *read_container(struct reading *reading, const char *name, char type,
			      const char *contents)
{
	if (type == SD_BUS_TYPE_VARIANT)
		return read_value(reading, name);
	if (type == SD_BUS_TYPE_ARRAY)
		return contents[0] == SD_BUS_TYPE_DICT_ENTRY_BEGIN ? read_dictionary(reading)
								   : read_list(reading, name);
	if (strcmp(contents, "sa{sv}") == 0)
		return read_call(reading);
	return refuse(reading, name, "cannot be a structure");
}

/* NULL on failure. The error is filled, unless it was for lack of memory. */
static json_t *read_value(struct reading *reading, const char *name)
{
	const char *contents;
	char type;

	if (++reading->values > LIMIT_MESSAGE_VALUES)
		return refuse_limit(reading, "values", LIMIT_MESSAGE_VALUES, "values");
	if (sd_bus_message_peek_type(reading->message, &type, &contents) <= 0)
		return refuse(reading, name, "cannot be read");
	if (!contents)
		return read_basic(reading, name, type);
	/* Elsewhere, as in a glyph's rows, bytes are small numbers. */
	if (type == SD_BUS_TYPE_ARRAY && strcmp(contents, "y") == 0 && strcmp(name, "data") == 0)
		return read_bytes(reading, name);

	if (++reading->depth > LIMIT_NESTING)
		return refuse_limit(reading, "nesting", LIMIT_NESTING, "levels of nesting");

	/* Entering gives up the string that peeking gave. */
	CLEANUP(freep) char *inside = strdup(contents);
	if (!inside || sd_bus_message_enter_container(reading->message, type, inside) <= 0)
		return NULL;

	json_auto_t *value = read_container(reading, name, type, inside);
	reading->depth--;
	return value && sd_bus_message_exit_container(reading->message) >= 0 ? STEAL(value) : NULL;
}

void arguments_finish(struct arguments *arguments)
{
	json_decref(arguments->parameters);
	closep(&arguments->fd);
}

int convert_arguments(sd_bus_message *message, const struct method *method, struct arguments *ret,
		      struct error *error)
{
	CLEANUP(arguments_finish) struct arguments arguments = { json_object(), -1 };
	struct reading reading = { .message = message, .arguments = &arguments, .error = error };

	error->code = 0;
	for (const struct field *field = method->in; sd_bus_message_at_end(message, false) == 0;
	     field++) {
		const char *name = field->name ?: "options";

		if (json_object_set_new(arguments.parameters, name, read_value(&reading, name)) < 0)
			return error->code ?: error_no_memory(error);
	}

	*ret = (struct arguments){ STEAL(arguments.parameters), STEAL_FD(arguments.fd),
				   reading.bytes + (reading.values + 8) * VALUE_SIZE };
	return 0;
}

/* In a record every whole number is an x, so that a field's type does not depend on its value. */
static const char *type_of(const json_t *value)
{
	if (json_is_array(value))
		return json_is_integer(json_array_get(value, 0)) ? "ax" : "as";
	if (json_is_object(value))
		return "a{sv}";
	if (json_is_number(value))
		return json_is_integer(value) ? "x" : "d";
	return json_is_boolean(value) ? "b" : "s";
}

static int append_entry(sd_bus_message *message, const char *key, json_t *value)
{
	int r = sd_bus_message_open_container(message, SD_BUS_TYPE_DICT_ENTRY, "sv");

	if (r >= 0)
		r = sd_bus_message_append_basic(message, SD_BUS_TYPE_STRING, key);
	if (r >= 0)
		r = sd_bus_message_open_container(message, SD_BUS_TYPE_VARIANT, type_of(value));
	if (r >= 0)
		r = convert_append(message, type_of(value), value);
	if (r >= 0)
		r = sd_bus_message_close_container(message);
	return r < 0 ? r : sd_bus_message_close_container(message);
}

static int append_array(sd_bus_message *message, const char *item_type, json_t *value)
{
	const char *key;
	size_t index;
	json_t *item;

	if (item_type[0] == SD_BUS_TYPE_BYTE)
		return sd_bus_message_append_array(message, SD_BUS_TYPE_BYTE,
						   json_string_value(value),
						   json_string_length(value));

	int r = sd_bus_message_open_container(message, SD_BUS_TYPE_ARRAY, item_type);
	json_object_foreach(value, key, item)
		r = r < 0 ? r : append_entry(message, key, item);
	json_array_foreach(value, index, item)
		r = r < 0 ? r : convert_append(message, item_type, item);
	return r < 0 ? r : sd_bus_message_close_container(message);
}

/*
 * Unicode's noncharacters, which a text from the socket may hold, would make an sd-bus client
 * refuse the whole message.
 */
static int append_string(sd_bus_message *message, const char *text)
{
	size_t size = strlen(text);
	char *out;

	int r = sd_bus_message_append_string_space(message, size, &out);
	if (r < 0)
		return r;

	memcpy(out, text, size + 1);
	for (size_t at = 0, length; at < size; at += MAX(length, 1U)) {
		uint32_t character = 0;

		length = utf8_decode(text + at, size - at, &character);
		if ((character & 0xFFFE) == 0xFFFE || (character >= 0xFDD0 && character <= 0xFDEF))
			memset(out + at, '?', length);
	}
	return 0;
}

int convert_append(sd_bus_message *message, const char *type, json_t *value)
{
	switch (type[0]) {
	case SD_BUS_TYPE_ARRAY:
		return append_array(message, type + 1, value);
	case SD_BUS_TYPE_BOOLEAN:
		return sd_bus_message_append(message, "b", json_is_true(value));
	case SD_BUS_TYPE_INT32:
		return sd_bus_message_append(message, "i", (int32_t)json_integer_value(value));
	case SD_BUS_TYPE_INT64:
		return sd_bus_message_append(message, "x", (int64_t)json_integer_value(value));
	case SD_BUS_TYPE_DOUBLE:
		return sd_bus_message_append(message, "d", json_number_value(value));
	default:
		return append_string(message, json_string_value(value) ?: "");
	}
}

#pragma once

/* Between D-Bus messages and the JSON values that methods take and give. */

#include <jansson.h>
#include <systemd/sd-bus.h>

#include "daemon/api/method.h"

#define OPTIONS_SIGNATURE "a{sv}"

enum { SIGNATURE_SIZE = 32 };

/* Of a list of fields. Returns out. */
const char *convert_signature(const struct field *fields, char out[SIGNATURE_SIZE]);

/* What a call's message held. */
struct arguments {
	json_t *parameters;
	int fd;	     /* a duplicate, or -1 */
	size_t size; /* roughly, in bytes of memory */
};

/* The message has the method's signature, with or without its options. Errors are the API's. */
int convert_arguments(sd_bus_message *message, const struct method *method, struct arguments *ret,
		      struct error *error);
void arguments_finish(struct arguments *arguments);

/* Appends the value as that one complete type. NULL gives an empty or zero one. */
int convert_append(sd_bus_message *message, const char *type, json_t *value);

const char *convert_field_type(const struct field *field);

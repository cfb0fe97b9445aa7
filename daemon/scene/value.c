#include "daemon/scene/value.h"

#include <math.h>
#include <string.h>

#include "common/buffer.h"
#include "common/printable.h"
#include "protocol/errors.h"
#include "protocol/protocol.h"

int value_check_name(const json_t *value, const char *name, struct error *error)
{
	const char *text = json_string_value(value);

	if (!text)
		return error_about(error, ERROR_INVALID_PARAMETER, name, "%s must be a string",
				   name);
	if (json_string_length(value) > LIMIT_NAME_BYTES)
		return error_about(error, ERROR_LIMIT_EXCEEDED, "name",
				   "%s is too long; a name is limited to %d bytes", name,
				   LIMIT_NAME_BYTES);
	if (strlen(text) != json_string_length(value) || !printable(text))
		return error_about(error, ERROR_INVALID_PARAMETER, name,
				   "%s must not hold control characters", name);
	return 0;
}

int value_check_number(const json_t *value, const char *name, bool whole, double least, double most,
		       struct error *error)
{
	double number = json_number_value(value);

	if (json_is_number(value) && number >= least && number <= most &&
	    (!whole || number == floor(number)))
		return 0;
	return error_about(error, ERROR_INVALID_PARAMETER, name,
			   "%s must be a %s from %.10g to %.10g", name,
			   whole ? "whole number" : "number", least, most);
}

int value_check_choice(const json_t *value, const char *name, const char *const *choices,
		       struct error *error)
{
	CLEANUP(buffer_finish) struct buffer list = { 0 };

	for (int i = 0; choices[i]; i++)
		if (json_string_length(value) == strlen(choices[i]) &&
		    strcmp(json_string_value(value), choices[i]) == 0)
			return i;

	if (buffer_join(&list, choices, " or ") < 0)
		return error_no_memory(error);
	return error_about(error, ERROR_INVALID_PARAMETER, name, "%s must be %s", name,
			   buffer_data(&list));
}

#include "protocol/errors.h"

#include <string.h>

/* Failed comes last: searches stop there. */
const struct named_error named_errors[] = {
	{ "NoSuchDisplay", ERROR_NO_SUCH_DISPLAY },
	{ "NoSuchLayer", ERROR_NO_SUCH_LAYER },
	{ "NoSuchPage", ERROR_NO_SUCH_PAGE },
	{ "InvalidParameter", ERROR_INVALID_PARAMETER, "parameter" },
	{ "LimitExceeded", ERROR_LIMIT_EXCEEDED, "limit" },
	{ "DisplayOffline", ERROR_DISPLAY_OFFLINE },
	{ "PermissionDenied", ERROR_PERMISSION_DENIED },
	{ "NotSupported", ERROR_NOT_SUPPORTED },
	{ "Busy", ERROR_BUSY },
	{ "Failed", ERROR_FAILED },
	{ NULL },
};

const struct named_error *named_error_by_code(int code)
{
	const struct named_error *error = named_errors;

	while (error->code != code && error->code != ERROR_FAILED)
		error++;
	return error;
}

const struct named_error *named_error_by_name(const char *name)
{
	const struct named_error *error = named_errors;

	while (strcmp(error->name, name) != 0 && error->code != ERROR_FAILED)
		error++;
	return error;
}

#pragma once

/* The API's named errors. In C each is a negative errno. */

#include <errno.h>

enum {
	ERROR_NO_SUCH_DISPLAY = -ENODEV,
	ERROR_NO_SUCH_LAYER = -ENOENT,
	ERROR_NO_SUCH_PAGE = -ESRCH,
	ERROR_INVALID_PARAMETER = -EINVAL,
	ERROR_LIMIT_EXCEEDED = -E2BIG,
	ERROR_DISPLAY_OFFLINE = -ENXIO,
	ERROR_PERMISSION_DENIED = -EPERM,
	ERROR_NOT_SUPPORTED = -EOPNOTSUPP,
	ERROR_BUSY = -EBUSY,
	ERROR_FAILED = -EIO,
};

struct named_error {
	const char *name;
	int code;
	const char *subject; /* the field that carries error.subject, or NULL */
};

/* Ends in a NULL name. */
extern const struct named_error named_errors[];

/* Both give Failed for what they do not know. name is without the interface. */
const struct named_error *named_error_by_code(int code);
const struct named_error *named_error_by_name(const char *name);

#include "daemon/api/varlink/message.h"

#include <string.h>

#include "build-config.h"
#include "daemon/scene/value.h"
#include "protocol/errors.h"
#include "protocol/protocol.h"

#define SERVICE "org.varlink.service"

/* The interface file, as text. */
extern const char varlink_interface[];

static const char service_interface[] =
	"interface " SERVICE "\n"
	"method GetInfo() -> (vendor: string, product: string, version: string, url: string, "
	"interfaces: []string)\n"
	"method GetInterfaceDescription(interface: string) -> (description: string)\n"
	"error InterfaceNotFound (interface: string)\n"
	"error MethodNotFound (method: string)\n"
	"error MethodNotImplemented (method: string)\n"
	"error InvalidParameter (parameter: string)\n"
	"error PermissionDenied ()\n"
	"error ExpectedMore ()\n";

json_t *message_reply(json_t *parameters, bool continues)
{
	return json_pack("{so so*}", "parameters",
			 parameters ? json_incref(parameters) : json_object(), "continues",
			 continues ? json_true() : NULL);
}

json_t *message_error(const struct error *error)
{
	const struct named_error *named = named_error_by_code(error->code);
	bool has_subject = named->subject && error->subject[0];

	return json_pack("{ss+ s{ss ss*}}", "error", VARLINK_INTERFACE ".", named->name,
			 "parameters", "message", error->text, named->subject ?: "",
			 has_subject ? error->subject : NULL);
}

static json_t *service_error(const char *name, const char *field, const char *value)
{
	return json_pack("{ss+ s{ss*}}", "error", SERVICE ".", name, "parameters", field, value);
}

static json_t *describe_interface(const json_t *parameters)
{
	const json_t *value = json_object_get(parameters, "interface");
	const char *name = json_string_value(value);

	if (value_check_name(value, "interface", NULL) < 0)
		return service_error("InvalidParameter", "parameter", "interface");
	if (strcmp(name, SERVICE) != 0 && strcmp(name, VARLINK_INTERFACE) != 0)
		return service_error("InterfaceNotFound", "interface", name);
	return json_pack("{s{ss}}", "parameters", "description",
			 strcmp(name, SERVICE) == 0 ? service_interface : varlink_interface);
}

/* What is after "interface." in name, or NULL if name is not of that interface. */
static const char *member_of(const char *name, const char *interface)
{
	const char *dot = strrchr(name, '.');
	size_t length = strlen(interface);

	return dot && (size_t)(dot - name) == length && strncmp(name, interface, length) == 0
		       ? dot + 1
		       : NULL;
}

/* For a call that is not one of the table's. */
static json_t *serve_other(const char *name, const json_t *parameters)
{
	const char *dot = strrchr(name, '.');

	if (strcmp(name, SERVICE ".GetInfo") == 0)
		return json_pack("{s{ss ss ss ss s[ss]}}", "parameters", "vendor",
				 "The lcdmux authors", "product", "lcdmux", "version",
				 LCDMUX_VERSION, "url", "man:lcdmuxd(8)", "interfaces", SERVICE,
				 VARLINK_INTERFACE);
	if (strcmp(name, SERVICE ".GetInterfaceDescription") == 0)
		return describe_interface(parameters);
	if (!dot || member_of(name, SERVICE) || member_of(name, VARLINK_INTERFACE))
		return service_error("MethodNotFound", "method", name);

	CLEANUP(freep) char *interface = strndup(name, dot - name);
	return service_error("InterfaceNotFound", "interface", interface);
}

static int check_fields(json_t *message, struct error *error)
{
	const char *name;
	json_t *value;

	json_object_foreach(message, name, value) {
		bool flag = strcmp(name, "oneway") == 0 || strcmp(name, "more") == 0 ||
			    strcmp(name, "upgrade") == 0;

		if (flag && !json_is_boolean(value) && !json_is_null(value))
			return error_about(error, ERROR_INVALID_PARAMETER, name,
					   "%s must be true or false", name);
		/* Varlink leaves names with a dot to extensions, which a service may ignore. */
		if (!flag && strcmp(name, "method") != 0 && strcmp(name, "parameters") != 0 &&
		    !strchr(name, '.'))
			return error_about(error, ERROR_INVALID_PARAMETER, name,
					   "a message has method and parameters, but no '%.64s'",
					   name);
	}
	return value_check_name(json_object_get(message, "method"), "method", error);
}

struct envelope message_open(json_t *message)
{
	struct envelope envelope = {
		.oneway = json_is_true(json_object_get(message, "oneway")),
		.parameters = json_object_get(message, "parameters"),
	};
	bool more = json_is_true(json_object_get(message, "more")) && !envelope.oneway;
	struct error error;

	if (check_fields(message, &error) < 0) {
		envelope.reply = message_error(&error);
		return envelope;
	}

	const char *name = json_string_value(json_object_get(message, "method"));
	const struct method *method = method_find(member_of(name, VARLINK_INTERFACE) ?: "");
	if (!method)
		envelope.reply = serve_other(name, envelope.parameters);
	else if (method->flags & METHOD_STREAMS && !more)
		envelope.reply = service_error("ExpectedMore", "", NULL);
	else
		envelope.method = method;
	return envelope;
}

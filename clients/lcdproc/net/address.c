#include "clients/lcdproc/net/address.h"

#include <netdb.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* getaddrinfo() would take 65536 for 0. */
static bool is_port(const char *text)
{
	return *text && !text[strspn(text, "0123456789")] && strtoul(text, NULL, 10) <= UINT16_MAX;
}

int address_parse(const char *text, struct address *ret, struct error *error)
{
	const struct addrinfo hints = { .ai_flags = AI_NUMERICHOST | AI_NUMERICSERV,
					.ai_socktype = SOCK_STREAM };
	const char *colon = strrchr(text, ':');
	bool bracketed = colon && text[0] == '[' && colon[-1] == ']';
	struct addrinfo *found;

	CLEANUP(freep)
	char *host = strndup(text + bracketed, colon ? colon - text - 2 * bracketed : 0);
	if (!host)
		return error_no_memory(error);
	if (!colon || !is_port(colon + 1) || (!bracketed && strchr(host, ':')) ||
	    getaddrinfo(strcmp(host, "localhost") == 0 ? "127.0.0.1" : host, colon + 1, &hints,
			&found) != 0)
		return error_set(error, -EINVAL,
				 "'%s' is not ADDRESS:PORT; write it like 127.0.0.1:13666 or "
				 "[::1]:13666",
				 text);

	memcpy(&ret->storage, found->ai_addr, found->ai_addrlen);
	ret->size = found->ai_addrlen;
	freeaddrinfo(found);
	return 0;
}

void address_format(const struct address *address, char out[ADDRESS_TEXT_SIZE])
{
	char host[INET6_ADDRSTRLEN] = "?", port[8] = "?";
	bool v6 = address->storage.ss_family == AF_INET6;

	(void)getnameinfo((const struct sockaddr *)&address->storage, address->size, host,
			  sizeof(host), port, sizeof(port), NI_NUMERICHOST | NI_NUMERICSERV);
	(void)snprintf(out, ADDRESS_TEXT_SIZE, "%s%s%s:%s", v6 ? "[" : "", host, v6 ? "]" : "",
		       port);
}

#pragma once

#include <sys/socket.h>

#include "common/error.h"

enum { ADDRESS_TEXT_SIZE = 64 };

struct address {
	struct sockaddr_storage storage;
	socklen_t size;
};

/* 192.0.2.7:13666, [::1]:13666 or localhost:13666. It looks up no names. */
int address_parse(const char *text, struct address *ret, struct error *error);

void address_format(const struct address *address, char out[ADDRESS_TEXT_SIZE]);

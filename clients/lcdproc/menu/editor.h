#pragma once

/* Changes the value of a numeric, alpha or ip item, a character at a time. */

#include "clients/lcdproc/menu/item.h"

/* The most that a menuevent carries, and room for an IPv6 address. */
enum { EDITOR_LENGTH = 40 };

struct editor {
	struct item *item;
	uint32_t characters[EDITOR_LENGTH];
	int length;
	int at;		   /* may be length, where a character can be added */
	const char *fault; /* why the value was not taken; NULL after the next key */
};

void editor_start(struct editor *editor, struct item *item);

/* To the next character, or with -1 the one before. Among them is none, which ends the value. */
void editor_change(struct editor *editor, int step);

/* One place to the right, or with -1 to the left. False at the end. */
bool editor_move(struct editor *editor, int step);

/* Stores the value and tells the client, or else sets `fault`. */
bool editor_confirm(struct editor *editor);

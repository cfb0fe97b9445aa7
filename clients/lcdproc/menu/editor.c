#include "clients/lcdproc/menu/editor.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>

#include "common/printable.h"

enum { NONE = 0, NUMBER_LENGTH = 11, MOST_CHOICES = 256, VALUE_SIZE = 4 * EDITOR_LENGTH + 1 };

struct choices {
	uint32_t characters[MOST_CHOICES];
	int count;
};

static void load(struct editor *editor, const char *ascii)
{
	for (editor->length = 0; ascii[editor->length]; editor->length++)
		editor->characters[editor->length] = (unsigned char)ascii[editor->length];
}

static void load_text(struct editor *editor, const struct text *text)
{
	editor->length = 0;
	for (int i = 0; i < text->length && editor->length < EDITOR_LENGTH; i++)
		if (text->characters[i] != TEXT_TAIL)
			editor->characters[editor->length++] = text->characters[i];
}

/* In the encoding that the client used for this item. */
static void spell(const struct editor *editor, char out[VALUE_SIZE])
{
	bool latin1 = editor->item->string.latin1 || editor->item->extra.latin1;

	for (int i = 0; i < editor->length; i++) {
		if (latin1)
			*out++ = editor->characters[i] <= 0xFF ? (char)editor->characters[i] : '?';
		else
			out += utf8_encode(editor->characters[i], out);
	}
	*out = '\0';
}

/* Unlike inet_pton(), this takes leading zeros. */
static bool read_ipv4(const char *text, uint8_t bytes[4])
{
	for (int i = 0; i < 4; i++) {
		char *end;
		unsigned long number = strtoul(text, &end, 10);

		if (end == text || number > UINT8_MAX || *end != (i < 3 ? '.' : '\0'))
			return false;
		bytes[i] = number;
		text = end + 1;
	}
	return true;
}

static bool read_address(const struct editor *editor, uint8_t bytes[16])
{
	char text[VALUE_SIZE];

	spell(editor, text);
	return editor->item->v6 ? inet_pton(AF_INET6, text, bytes) == 1 : read_ipv4(text, bytes);
}

/* Writes out every digit, so that each has a place to be changed in. */
static void pad_address(struct editor *editor)
{
	char text[VALUE_SIZE], *at = text;
	uint8_t bytes[16] = { 0 };

	if (!read_address(editor, bytes))
		memset(bytes, 0, sizeof(bytes));
	for (int i = 0; i < (editor->item->v6 ? 8 : 4); i++) {
		if (editor->item->v6)
			at += sprintf(at, ":%02x%02x", bytes[2 * i], bytes[2 * i + 1]);
		else
			at += sprintf(at, ".%03u", bytes[i]);
	}
	load(editor, text + 1);
}

static bool has_sign(const struct item *item)
{
	return item->type == ITEM_NUMERIC && (item->min < 0 || item->value < 0);
}

void editor_start(struct editor *editor, struct item *item)
{
	char number[NUMBER_LENGTH + 1];

	*editor = (struct editor){ .item = item };
	if (item->type == ITEM_NUMERIC) {
		(void)snprintf(number, sizeof(number), has_sign(item) ? "%+d" : "%d", item->value);
		load(editor, number);
		return;
	}
	load_text(editor, &item->string);
	if (item->type == ITEM_IP)
		pad_address(editor);
}

static void offer(struct choices *choices, uint32_t first, uint32_t last)
{
	for (uint32_t character = first; character <= last; character++) {
		bool known = false;

		for (int i = 0; i < choices->count; i++)
			known = known || choices->characters[i] == character;
		if (!known && choices->count < MOST_CHOICES)
			choices->characters[choices->count++] = character;
	}
}

static void list_choices(const struct editor *editor, struct choices *choices)
{
	const struct item *item = editor->item;
	bool alpha = item->type == ITEM_ALPHA;

	if (has_sign(item) && editor->at == 0) {
		*choices = (struct choices){ { '+', '-' }, 2 };
		return;
	}
	if (item->type != ITEM_IP)
		offer(choices, NONE, NONE);
	if (alpha && item->allow_caps)
		offer(choices, 'A', 'Z');
	if (alpha && item->allow_noncaps)
		offer(choices, 'a', 'z');
	if (!alpha || item->allow_numbers)
		offer(choices, '0', '9');
	if (item->v6)
		offer(choices, 'a', 'f');
	for (int i = 0; i < item->extra.length; i++)
		offer(choices, item->extra.characters[i], item->extra.characters[i]);
}

static int most_length(const struct editor *editor)
{
	const struct item *item = editor->item;

	if (item->type == ITEM_IP)
		return editor->length;
	return item->type == ITEM_NUMERIC ? NUMBER_LENGTH : MIN(item->max, EDITOR_LENGTH);
}

void editor_change(struct editor *editor, int step)
{
	uint32_t now = editor->at < editor->length ? editor->characters[editor->at] : NONE;
	struct choices choices = { 0 };
	int index = 0;

	if (editor->at >= most_length(editor))
		return;

	list_choices(editor, &choices);
	for (int i = 0; i < choices.count; i++)
		if (choices.characters[i] == now)
			index = i;
	now = choices.characters[(index + step + choices.count) % choices.count];
	editor->characters[editor->at] = now;
	editor->length = now == NONE ? editor->at : MAX(editor->length, editor->at + 1);
}

bool editor_move(struct editor *editor, int step)
{
	int at = editor->at + step;

	if (at < 0 || at > editor->length || at >= most_length(editor))
		return false;
	if (editor->item->type == ITEM_IP && strchr(".:", (int)editor->characters[at]))
		at += step;
	editor->at = at;
	return true;
}

/* These return what is wrong with the value, or NULL. They leave it in text as it is sent. */

static const char *take_number(struct item *item, char *text)
{
	long long number = strtoll(text, NULL, 10);

	if (number < item->min || number > item->max)
		return "Out of range";
	item->value = (int)number;
	(void)sprintf(text, "%d", item->value);
	return NULL;
}

static const char *take_string(const struct editor *editor, char *text)
{
	struct item *item = editor->item;
	uint8_t bytes[16];

	if (item->type == ITEM_ALPHA && editor->length < item->min)
		return "Too short";
	if (item->type == ITEM_IP &&
	    (!read_address(editor, bytes) ||
	     !inet_ntop(item->v6 ? AF_INET6 : AF_INET, bytes, text, VALUE_SIZE)))
		return "Not an address";
	return client_set_text(item->client, &item->string, text) ? NULL : "Too long";
}

bool editor_confirm(struct editor *editor)
{
	char text[VALUE_SIZE];

	spell(editor, text);
	editor->fault = editor->item->type == ITEM_NUMERIC ? take_number(editor->item, text)
							   : take_string(editor, text);
	if (editor->fault)
		editor->at = 0;
	else
		item_tell(editor->item, "update", text);
	return !editor->fault;
}

#pragma once

/* What the files of this folder share. */

#include "common/list.h"
#include "common/settings/ini.h"

enum { SECTIONS_MAX = 256, ENTRIES_MAX = 256 /* to a section */, MISTAKES_MAX = 100 };

struct place {
	const char *file;
	unsigned line; /* 0: the file as a whole */
};

struct mistake {
	struct place place;
	const char *text;
};

struct ini {
	const char *name;
	struct settings *sections[SECTIONS_MAX];
	size_t section_count;
	struct mistake mistakes[MISTAKES_MAX]; /* in order */
	size_t mistake_count;
	bool mistakes_dropped, out_of_memory;
	struct list claims; /* struct claim.link */
	struct list blocks; /* all that ini_allocate() gave */
};

/* A `key = value` line. */
struct entry {
	struct list link; /* settings.entries */
	struct place place;
	const char *key;
	const char *text;  /* as written, without quotes and comment */
	const char *plain; /* the same with ASCII signs */
	bool quoted;
	bool asked;
};

/* A key that someone has asked for, whether the file has it or not. */
struct question {
	struct list link; /* settings.questions */
	const char *key;
	const char *answer;    /* the value in effect, or NULL */
	const char *why_alone; /* or NULL */
	bool lines_claimed;
};

struct settings {
	struct ini *ini;
	struct place place;
	const char *kind, *name;
	struct list entries;
	size_t entry_count;
	struct settings *defaults; /* may be NULL */
	struct list questions;
	bool failed, apart;
};

/* ini.c. Memory is zeroed and lives as long as the ini. Running out is noted as a mistake. */
void *ini_allocate(struct ini *ini, size_t size);
/* "" without memory. */
const char *ini_printf(struct ini *ini, const char *format, ...) PRINTF_LIKE(2, 3);
/* NULL without memory. */
char *ini_copy(struct ini *ini, const char *text, size_t length);

/* reader.c. Decodes the bytes, and adds their sections. */
void reader_run(struct ini *ini, const char *bytes, size_t size);

/* mistakes.c */
void mistake_note(struct ini *ini, struct place place, const char *format, ...) PRINTF_LIKE(3, 4);
/* Notes `KEY = VALUE: ...`. */
void settings_refuse(struct settings *settings, const char *key, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* section.c */
struct settings *section_add(struct ini *ini, struct place place, const char *kind,
			     const char *name);
void section_add_entry(struct settings *settings, struct place place, const char *key,
		       const char *text, bool quoted);
/* Without asking: in this section alone, and here or in its defaults. */
struct entry *section_own_entry(const struct settings *settings, const char *key);
struct entry *section_entry(const struct settings *settings, const char *key);
struct place section_place(const struct settings *settings, const char *key);
/* NULL without memory. */
struct question *section_question(struct settings *settings, const char *key);
/* Asks for a key. NULL when it is absent. */
const struct entry *section_ask(struct settings *settings, const char *key);
/* Asks for a key that holds one thing. NULL when it is absent, or empty, which is a mistake. */
const char *section_ask_one(struct settings *settings, const char *key);

/* quoting.c. Strips quotes and comment in place. NULL if a quote is not closed. */
char *quoting_strip(char *value, bool *ret_quoted);
void quoting_print(const char *value, FILE *out);
char *trim_spaces(char *text);
char *lower_case(char *text);

/* numbers.c. Whatever the locale. */
enum { NUMBER_TEXT_SIZE = 32 };
bool number_parse_int(const char *text, long *ret);
const char *number_format(double number, char out[NUMBER_TEXT_SIZE]);

/* claims.c. Reads a GPIO line without claiming it. -1 after noting a mistake. */
int claims_parse_line(struct settings *settings, const char *key, const char *word);

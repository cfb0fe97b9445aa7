#include "clients/lcdctl/feed.h"

#include <poll.h>
#include <string.h>

#include "common/clock.h"
#include "common/decoder.h"
#include "protocol/protocol.h"

enum {
	/* A text at the limit, as UTF-16 with CRLF. */
	MOST_INPUT_BYTES = 4 * LIMIT_TEXT_BYTES + 16,
	/* All that a pipe holds. */
	READ_BYTES = 64 << 10,
	/* How long the last line of --follow waits for a daemon that is restarting. */
	LAST_LINE_PATIENCE_MS = 10000,
};

struct follower {
	struct command *command;
	const struct feed *feed;
	struct decoder decoder;
	struct buffer bytes, text;
	char *line;    /* the newest */
	bool unsent;   /* the daemon was away for it */
	bool skipping; /* the rest of a line that is too long */
	bool ended;
	unsigned refused;
};

/* As a terminal does, and as C strings demand. */
static size_t drop_nuls(char *text, size_t size)
{
	size_t kept = 0;

	for (size_t at = 0; at < size; at++)
		if (text[at])
			text[kept++] = text[at];
	return kept;
}

static int read_input(struct command *command, struct buffer *bytes)
{
	if (command->count == 0 && isatty(STDIN_FILENO))
		return command_misuse(command, "%s needs an argument, or something piped to it",
				      command->verb->name);

	int r = buffer_read_all(bytes, STDIN_FILENO, MOST_INPUT_BYTES);
	if (r == -EFBIG)
		return command_fail(command,
				    "text is limited to %d KiB; --follow shows a line at a time",
				    LIMIT_TEXT_BYTES >> 10);
	return r < 0 ? error_set(&command->error, r, "cannot read standard input: %m") : 0;
}

static int join_words(struct command *command, struct buffer *bytes)
{
	for (int i = 0; i < command->count; i++)
		if (buffer_printf(bytes, "%s%s", i ? " " : "", command->words[i]) < 0)
			return error_no_memory(&command->error);
	return 0;
}

static int show_once(struct command *command, const struct feed *feed, bool piped)
{
	CLEANUP(buffer_finish) struct buffer bytes = { 0 };
	CLEANUP(buffer_finish) struct buffer text = { 0 };

	int r = piped ? read_input(command, &bytes) : join_words(command, &bytes);
	if (r < 0)
		return r;
	if (decode_text(buffer_data(&bytes), buffer_size(&bytes), &text) < 0)
		return error_no_memory(&command->error);

	char *start = buffer_data(&text);
	size_t size = drop_nuls(start, buffer_size(&text));
	while (piped && size > 0 && start[size - 1] == '\n')
		size--;
	start[size] = '\0';
	return feed->show(command, start);
}

static void follower_finish(struct follower *follower)
{
	buffer_finish(&follower->bytes);
	buffer_finish(&follower->text);
	free(follower->line);
}

/* One bad line must not end a feed that has run for weeks. */
static void refuse_line(struct follower *follower, const char *why)
{
	command_warn("skipped a line: %s", why);
	follower->refused++;
}

static int send_line(struct follower *follower)
{
	struct command *command = follower->command;

	int r = follower->feed->show(command, follower->line);
	if (r >= 0)
		r = command_sync(command);

	follower->unsent = lcdmux_is_away(r);
	if (r == WRONG_USAGE || r == LCDMUX_LIMIT_EXCEEDED || r == LCDMUX_DISPLAY_OFFLINE ||
	    (r == LCDMUX_INVALID_PARAMETER &&
	     strcmp(lcdmux_error_subject(command->lcd), "text") == 0)) {
		refuse_line(follower, command->error.text);
		return 0;
	}
	return follower->unsent ? 0 : r;
}

static int take_line(struct follower *follower, char *start, size_t size)
{
	if (follower->skipping)
		return 0;
	free(follower->line);
	follower->line = strndup(start, drop_nuls(start, size));
	return follower->line ? send_line(follower) : error_no_memory(&follower->command->error);
}

static int take_lines(struct follower *follower)
{
	struct buffer *text = &follower->text;

	while (buffer_size(text) > 0) {
		char *start = buffer_data(text), *end = memchr(start, '\n', buffer_size(text));
		if (!end && !follower->ended)
			break;

		size_t size = end ? (size_t)(end - start) : buffer_size(text);
		size_t whole = size + (end != NULL);
		bool stale = !follower->feed->every_line &&
			     memchr(start + whole, '\n', buffer_size(text) - whole);
		int r = stale ? 0 : take_line(follower, start, size);
		if (r < 0)
			return r;
		follower->skipping = false;
		buffer_consume(text, whole);
	}
	if (buffer_size(text) > LIMIT_TEXT_BYTES) {
		if (!follower->skipping)
			refuse_line(follower, "text is limited to 64 KiB");
		follower->skipping = true;
		buffer_consume(text, buffer_size(text));
	}
	return 0;
}

static int read_lines(struct follower *follower)
{
	struct error *error = &follower->command->error;
	char *room = buffer_reserve(&follower->bytes, READ_BYTES);

	if (!room)
		return error_no_memory(error);

	ssize_t size = read(STDIN_FILENO, room, READ_BYTES);
	if (size < 0 && (errno == EINTR || errno == EAGAIN))
		return 0;
	if (size < 0)
		return error_set(error, -errno, "cannot read standard input: %m");
	buffer_commit(&follower->bytes, size);
	follower->ended = size == 0;
	if (decoder_run(&follower->decoder, &follower->bytes, follower->ended, &follower->text) < 0)
		return error_no_memory(error);
	return take_lines(follower);
}

/* A daemon without a state file has lost the line. Saying it again would renew a ttl, though. */
static bool must_resend(const struct follower *follower)
{
	bool repeatable =
		!follower->feed->every_line && !command_option(follower->command, OPTION_TTL);

	return follower->line && (follower->unsent || repeatable);
}

static int read_events(struct follower *follower)
{
	const struct lcdmux_value *event;
	int r;

	while ((r = lcdmux_next_event(follower->command->lcd, &event, 0)) > 0) {
		command_report_presence(event);
		if (lcdmux_is(event, "type", "reconnected") && must_resend(follower)) {
			r = send_line(follower);
			if (r < 0)
				return r;
		}
	}
	return command_check(follower->command, r);
}

static int follow(struct command *command, const struct feed *feed)
{
	CLEANUP(follower_finish) struct follower follower = { .command = command, .feed = feed };
	int r = command_check(command, lcdmux_connect(command->lcd));
	uint64_t give_up = NEVER;

	while (r >= 0 && (!follower.ended || follower.unsent)) {
		struct pollfd fds[] = { { lcdmux_fd(command->lcd), POLLIN, 0 },
					{ follower.ended ? -1 : STDIN_FILENO, POLLIN, 0 } };

		if (follower.ended && give_up == NEVER)
			give_up = clock_usec() + LAST_LINE_PATIENCE_MS * USEC_PER_MSEC;
		if (clock_usec() >= give_up)
			return command->error.code;
		(void)poll(fds, ARRAY_SIZE(fds), follower.ended ? LAST_LINE_PATIENCE_MS : -1);
		r = read_events(&follower);
		if (r >= 0 && fds[1].revents)
			r = read_lines(&follower);
	}
	if (r >= 0 && follower.refused)
		return command_fail(command, "lines that were skipped: %u", follower.refused);
	return r;
}

int feed_run(struct command *command, const struct feed *feed)
{
	bool piped = command->count == 0 || (command->count == 1 && command_says(command, 0, "-"));

	if (!command->flags[FLAG_FOLLOW])
		return show_once(command, feed, piped);
	if (!piped)
		return command_misuse(command, "--follow reads standard input, so leave out \"%s\"",
				      command->words[0]);
	return follow(command, feed);
}

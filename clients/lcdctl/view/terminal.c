#include "clients/lcdctl/view/terminal.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "common/macros.h"

/* The other screen, no cursor, no wrapping; presses and drags, reported as SGR. */
#define ENTER "\033[?1049h\033[?25l\033[?7l"
#define MOUSE "\033[?1002h\033[?1006h"
#define LEAVE "\033[?2026l\033[m\033[?1006l\033[?1002l\033[?7h\033[?25h\033[?1049l"

/* Signal handlers need these. */
static struct termios saved;
static volatile sig_atomic_t taken, raw, wants_mouse;
static int redraw_bell = -1;

bool terminal_can_draw(void)
{
	return isatty(STDOUT_FILENO) && strcmp(getenv("TERM") ?: "", "dumb") != 0;
}

void terminal_size(int *ret_cols, int *ret_rows)
{
	struct winsize size = { 0 };

	(void)ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	*ret_cols = size.ws_col ?: 80;
	*ret_rows = size.ws_row ?: 24;
}

static void say(const char *text)
{
	UNUSED ssize_t written = write(STDOUT_FILENO, text, strlen(text));
}

static void enter(void)
{
	/* From the background, as under timeout(1), touching the modes would stop us. */
	if (!raw && tcgetpgrp(STDIN_FILENO) == getpgrp() && tcgetattr(STDIN_FILENO, &saved) == 0) {
		struct termios modes = saved;

		modes.c_lflag &= ~(ICANON | ECHO);
		modes.c_cc[VMIN] = 1;
		modes.c_cc[VTIME] = 0;
		raw = 1;
		(void)tcsetattr(STDIN_FILENO, TCSANOW, &modes);
	}
	taken = 1;
	say(raw && wants_mouse ? ENTER MOUSE : ENTER);
}

void terminal_release(void)
{
	if (taken)
		say(LEAVE);
	if (raw)
		(void)tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved);
	taken = raw = 0;
}

static void on_resize(UNUSED int number)
{
	int before = errno;

	(void)eventfd_write(redraw_bell, 1);
	errno = before;
}

static void on_continue(int number)
{
	int before = errno;

	enter();
	on_resize(number);
	errno = before;
}

static void on_suspend(UNUSED int number)
{
	terminal_release();
	(void)raise(SIGSTOP);
}

/* The handler has been reset, so the signal then takes its course. */
static void on_end(int number)
{
	terminal_release();
	(void)raise(number);
}

static void handle(int number, void (*handler)(int), int flags)
{
	struct sigaction action = { .sa_handler = handler, .sa_flags = SA_RESTART | flags };

	(void)sigaction(number, &action, NULL);
}

int terminal_take(bool mouse)
{
	static const int ends[] = { SIGINT,  SIGTERM, SIGHUP,  SIGQUIT, SIGPIPE, SIGALRM, SIGUSR1,
				    SIGUSR2, SIGABRT, SIGSEGV, SIGBUS,	SIGFPE,	 SIGILL };

	redraw_bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (redraw_bell < 0)
		return -errno;
	for (size_t i = 0; i < ARRAY_SIZE(ends); i++)
		handle(ends[i], on_end, SA_RESETHAND);
	handle(SIGWINCH, on_resize, 0);
	handle(SIGCONT, on_continue, 0);
	handle(SIGTSTP, on_suspend, 0);
	wants_mouse = mouse;
	enter();
	return redraw_bell;
}

bool terminal_has_input(void)
{
	return raw;
}

/* <BUTTONS;COL;ROW and then M, or m for a release. 32 among the buttons is a drag. */
static void parse_mouse(const char *text, char ending, struct terminal_input *ret)
{
	int numbers[3] = { 0 }, index = 0;

	for (; *text != ending && index < 3; text++) {
		if (*text == ';')
			index++;
		else
			numbers[index] = MIN(numbers[index], 9999) * 10 + *text - '0';
	}
	if (index != 2 || (numbers[0] & ~32) != 0)
		return;
	*ret = (struct terminal_input){ INPUT_MOUSE,
					ending == 'm' ? "up"
					: numbers[0]  ? "move"
						      : "down",
					numbers[1] - 1, numbers[2] - 1 };
}

size_t terminal_parse(const char *bytes, size_t size, bool final, struct terminal_input *ret)
{
	static const char *const arrows[] = { "Up", "Down", "Right", "Left" };
	size_t last = 2;

	*ret = (struct terminal_input){ INPUT_NONE };
	if (bytes[0] == 'q' || bytes[0] == 'Q')
		ret->type = INPUT_QUIT;
	if (bytes[0] == '\r' || bytes[0] == '\n')
		*ret = (struct terminal_input){ INPUT_KEY, "Enter" };
	if (bytes[0] != '\033')
		return 1;
	if (size == 1 && !final)
		return 0;
	if (size == 1 || (bytes[1] != '[' && bytes[1] != 'O')) {
		*ret = (struct terminal_input){ INPUT_KEY, "Escape" };
		return 1;
	}

	while (last < size && bytes[last] >= ' ' && bytes[last] < '@')
		last++;
	if (last == size)
		return final ? size : 0;
	if (bytes[last] >= 'A' && bytes[last] <= 'D')
		*ret = (struct terminal_input){ INPUT_KEY, arrows[bytes[last] - 'A'] };
	else if (bytes[2] == '<' && (bytes[last] == 'M' || bytes[last] == 'm'))
		parse_mouse(bytes + 3, bytes[last], ret);
	return last + 1;
}

/* Follows the way from this user to the glass, and says where it ends. */

#include <fcntl.h>
#include <grp.h>
#include <limits.h>
#include <pwd.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "build-config.h"
#include "clients/lcdctl/output.h"
#include "clients/lcdctl/verbs/verbs.h"
#include "common/printable.h"
#include "protocol/protocol.h"

enum { PATIENCE_MS = 5000, MOST_CHECK_BYTES = 1 << 20 };

enum verdict { FINE, NOTE, PROBLEM };

struct doctor {
	struct command *command;
	json_t *findings;
	int problems;
};

/* advice may be NULL. */
static PRINTF_LIKE(4, 5) void report(struct doctor *doctor, enum verdict verdict,
				     const char *advice, const char *format, ...)
{
	static const char *const names[] = { "ok", "note", "problem" };
	char text[1024];
	va_list values;

	va_start(values, format);
	(void)vsnprintf(text, sizeof(text), format, values);
	va_end(values);
	printable_make(text);
	doctor->problems += verdict == PROBLEM;
	(void)json_array_append_new(doctor->findings,
				    json_pack("{s:s,s:s,s:s*}", "verdict", names[verdict],
					      "finding", text, "advice", advice));
	if (doctor->command->flags[FLAG_JSON])
		return;
	printf("%-8s %s\n", names[verdict], text);
	if (advice)
		printf("%-8s -> %s\n", "", advice);
}

static bool is_listed(const struct group *group)
{
	const struct passwd *user = getpwuid(geteuid());

	for (char **member = group->gr_mem; user && *member; member++)
		if (strcmp(*member, user->pw_name) == 0)
			return true;
	return false;
}

static void explain_denial(struct doctor *doctor, const char *path)
{
	struct stat status;
	bool seen = stat(path, &status) == 0 && status.st_gid != 0;
	const struct group *group = seen ? getgrgid(status.st_gid) : getgrnam(LCDMUX_DEFAULT_GROUP);
	char advice[256];

	if (!group) {
		report(doctor, PROBLEM, "use sudo, or make the group with `sudo systemd-sysusers`",
		       "access to %s is denied, and there is no group lcdmux", path);
	} else if (group_member(group->gr_gid) || getegid() == group->gr_gid) {
		report(doctor, PROBLEM, "check the modes of the socket and of the folders above it",
		       "access to %s is denied, though you are in the group %s", path,
		       group->gr_name);
	} else if (is_listed(group)) {
		report(doctor, PROBLEM, "log out and in again",
		       "you joined the group %s after this login began", group->gr_name);
	} else {
		(void)snprintf(advice, sizeof(advice),
			       "run `sudo adduser $USER %s`, then log in again", group->gr_name);
		report(doctor, PROBLEM, advice,
		       "access to %s is denied: you are not in the group %s", path, group->gr_name);
	}
}

static void explain_silence(struct doctor *doctor, int cause, const char *path)
{
	struct stat status;

	if (cause == LCDMUX_NO_ACCESS || cause == LCDMUX_PERMISSION_DENIED)
		explain_denial(doctor, path);
	else if (cause != LCDMUX_NO_DAEMON)
		report(doctor, PROBLEM, NULL, "%s", lcdmux_error(doctor->command->lcd));
	else if (stat(path, &status) < 0)
		report(doctor, PROBLEM,
		       "start it with `sudo systemctl start lcdmux`, or set LCDMUX_SOCKET",
		       "lcdmuxd is not running: there is no %s", path);
	else if (!S_ISSOCK(status.st_mode))
		report(doctor, PROBLEM, "check --socket and LCDMUX_SOCKET", "%s is not a socket",
		       path);
	else
		report(doctor, PROBLEM, "`journalctl -u lcdmux` says why it stopped",
		       "lcdmuxd is not running: nobody listens at %s", path);
}

/* The lcdmuxd beside this program, else the one on the PATH. */
static const char *daemon_program(char out[PATH_MAX])
{
	static const char name[] = "lcdmuxd";
	ssize_t size = readlink("/proc/self/exe", out, PATH_MAX - sizeof(name));
	char *slash = size > 0 ? memrchr(out, '/', size) : NULL;

	if (slash)
		memcpy(slash + 1, name, sizeof(name));
	return slash && access(out, X_OK) == 0 ? out : name;
}

/* Returns the exit status of `lcdmuxd --check`, and what it printed. */
static int run_check(const char *config, struct buffer *output)
{
	char program[PATH_MAX];
	const char *argv[] = { daemon_program(program), "--check", "--config", config, NULL };
	posix_spawn_file_actions_t actions;
	int ends[2], status;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC) < 0)
		return -errno;
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
	int r = -posix_spawnp(&child, argv[0], &actions, NULL, (char **)argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	close(ends[1]);
	(void)buffer_read_all(output, ends[0], MOST_CHECK_BYTES);
	close(ends[0]);
	if (r < 0)
		return r;
	if (waitpid(child, &status, 0) < 0)
		return -errno;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

static void check_config(struct doctor *doctor, const char *config)
{
	CLEANUP(buffer_finish) struct buffer output = { 0 };

	int r = run_check(config, &output);
	if (r < 0) {
		report(doctor, NOTE, NULL, "cannot run `lcdmuxd --check`: %s", strerror(-r));
	} else if (r == 0) {
		report(doctor, FINE, NULL, "%s has no mistakes", config);
	} else {
		char *rest = buffer_data(&output);

		report(doctor, PROBLEM, "mend it, then `sudo systemctl reload-or-restart lcdmux`",
		       "lcdmuxd refuses %s", config);
		for (const char *line; rest && (line = strtok_r(rest, "\n", &rest));)
			report(doctor, NOTE, NULL, "%s", line);
	}
}

/* Such a layer is no error, so nothing else tells of it. */
static void check_places(struct doctor *doctor, const struct lcdmux_value *display,
			 const char *name)
{
	AUTO_VALUE *layers = NULL;
	char advice[128];

	(void)snprintf(advice, sizeof(advice),
		       "places count from 0: the last row is %lld, and the last column %lld",
		       (long long)lcdmux_get_int(display, "rows", 0) - 1,
		       (long long)lcdmux_get_int(display, "cols", 0) - 1);
	(void)lcdmux_list_layers(doctor->command->lcd, &layers, NULL);
	for (size_t i = 0; i < lcdmux_count(layers); i++) {
		const struct lcdmux_value *layer = lcdmux_at(layers, i);

		if (lcdmux_is(layer, "display", name) &&
		    (lcdmux_get_int(layer, "x", 0) >= lcdmux_get_int(display, "width", 0) ||
		     lcdmux_get_int(layer, "y", 0) >= lcdmux_get_int(display, "height", 0)))
			report(doctor, NOTE, advice, "the layer %s lies beyond the edge of %s",
			       lcdmux_get_string(layer, "layer") ?: "", name);
	}
}

static void check_display(struct doctor *doctor, const struct lcdmux_value *display)
{
	const char *name = lcdmux_get_string(display, "name") ?: "";

	if (!lcdmux_get_bool(display, "online")) {
		/* The cause says what to do. */
		report(doctor, PROBLEM,
		       "mend that, and it returns; a new config needs `sudo systemctl reload "
		       "lcdmux`",
		       "%s is offline: %s", name,
		       lcdmux_get_string(display, "cause") ?: "it is starting");
		return;
	}
	report(doctor, FINE, NULL, "%s is online", name);
	if (lcdmux_get(display, "cause"))
		report(doctor, PROBLEM, "check the config's backlight key", "%s has no light: %s",
		       name, lcdmux_get_string(display, "cause"));
	if (lcdmux_get(display, "input_cause"))
		report(doctor, PROBLEM,
		       "check the config's touch and key settings, and their wires",
		       "%s has no input: %s", name, lcdmux_get_string(display, "input_cause"));
	if (lcdmux_get_double(display, "backlight", 1) <= 0)
		report(doctor, NOTE, "`lcdctl backlight on`", "the light of %s is off", name);
	else if (lcdmux_get_bool(display, "idle"))
		report(doctor, NOTE, "touch it, or press a key", "%s is idle, and so dark", name);
	if (lcdmux_get_double(display, "contrast", 1) < 0.1)
		report(doctor, NOTE, "`lcdctl contrast 50%`", "the contrast of %s is very low",
		       name);
	if (lcdmux_get_int(display, "notices", 0) > 0)
		report(doctor, NOTE, "`lcdctl dismiss` removes it", "a notice is shown on %s",
		       name);
	else if (lcdmux_get_int(display, "layers", 0) == 0)
		report(doctor, NOTE, "`lcdctl pattern` puts something there", "nothing is on %s",
		       name);
	check_places(doctor, display, name);

	if (lcdmux_is(display, "bus", "sim"))
		report(doctor, NOTE,
		       "`lcdctl watch` shows it; for real glass, set `bus` in the config",
		       "%s is simulated", name);
	else if (lcdmux_is(display, "kind", "character"))
		report(doctor, NOTE,
		       "turn the contrast trimmer, and check the wires and that RW is low",
		       "%s is never read, so it may be blank and yet online", name);
	else if (lcdmux_is(display, "kind", "mono"))
		report(doctor, NOTE,
		       "check the wires, then try `lcdctl reset` and `lcdctl contrast`",
		       "%s is never read, so it may be blank and yet online", name);
}

/* A reset makes the daemon try an offline display now, and look around its I2C bus. */
static int list_afresh(struct command *command, struct lcdmux_value **ret)
{
	AUTO_VALUE *before = NULL;

	int r = lcdmux_list_displays(command->lcd, &before, NULL);
	if (r < 0)
		return r;
	for (size_t i = 0; i < lcdmux_count(before); i++) {
		const struct lcdmux_value *display = lcdmux_at(before, i);

		if (!lcdmux_get_bool(display, "online") &&
		    lcdmux_use_display(command->lcd, lcdmux_get_string(display, "name")) >= 0)
			(void)lcdmux_reset(command->lcd, NULL);
	}
	(void)lcdmux_use_display(command->lcd, command->flags[FLAG_DISPLAY]);
	return lcdmux_list_displays(command->lcd, ret, NULL);
}

int verb_doctor(struct command *command)
{
	const char *path = command->flags[FLAG_SOCKET] ?: getenv("LCDMUX_SOCKET");
	const char *config = command->flags[FLAG_CONFIG];
	json_auto_t *findings = json_array();
	struct doctor doctor = { command, findings };
	AUTO_VALUE *displays = NULL;

	if (!path || !*path)
		path = LCDMUX_DEFAULT_SOCKET;
	/* A daemon on another socket may well have another config. */
	if (!config && strcmp(path, LCDMUX_DEFAULT_SOCKET) == 0)
		config = LCDMUX_CONFIG_DIR "/lcdmux.conf";

	(void)lcdmux_use_timeout(command->lcd, PATIENCE_MS);
	int r = list_afresh(command, &displays);
	if (r < 0)
		explain_silence(&doctor, r, path);
	else
		report(&doctor, FINE, NULL, "lcdmuxd answers at %s", path);
	if (config)
		check_config(&doctor, config);
	for (size_t i = 0; i < lcdmux_count(displays); i++)
		check_display(&doctor, lcdmux_at(displays, i));

	r = command->flags[FLAG_JSON]
		    ? output_json(command, json_pack("{s:O}", "findings", findings))
		    : 0;
	if (r >= 0 && doctor.problems)
		return command_fail(command, "found %d problem%s", doctor.problems,
				    doctor.problems == 1 ? "" : "s");
	return r;
}

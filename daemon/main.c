#include <getopt.h>
#include <malloc.h>
#include <string.h>
#include <sys/resource.h>

#include "build-config.h"
#include "common/log.h"
#include "daemon/daemon.h"
#include "protocol/protocol.h"

enum { EXIT_USAGE = 2, KEEP_GOING = -1 };

static const char help[] =
	"Usage: lcdmuxd [OPTION]...\n"
	"Owns this computer's small displays, and lets programs share them.\n"
	"\n"
	"  --config FILE        default " LCDMUX_CONFIG_DIR "/lcdmux.conf\n"
	"  --socket PATH        default $LCDMUX_SOCKET, or " LCDMUX_DEFAULT_SOCKET "\n"
	"  --dbus BUS           system (default), session or off\n"
	"  --simulate MODULE    add a simulated display, as [NAME=]MODULE[:SIZE];\n"
	"                       needs no config file, and may be repeated\n"
	"  --check              print the settings in effect, or the mistakes, and exit\n"
	"  --help, --version\n"
	"\n"
	"Example:\n"
	"  export LCDMUX_SOCKET=/tmp/lcdmux.sock\n"
	"  lcdmuxd --dbus off --simulate hd44780:20x4 &\n"
	"  lcdctl text Hello; lcdctl show\n";

struct arguments {
	struct daemon_options options;
	const char **simulate;
	bool check;
};

static int read_bus(const char *word, enum bus_choice *ret)
{
	static const char *const names[] = { "system", "session", "off" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (strcmp(word, names[i]) == 0) {
			*ret = i;
			return KEEP_GOING;
		}
	}
	log_error("--dbus takes system, session or off, not '%s'", word);
	return EXIT_USAGE;
}

static int read_flag(int flag, struct arguments *arguments)
{
	struct daemon_options *options = &arguments->options;

	switch (flag) {
	case 'c':
		options->config.path = optarg;
		return KEEP_GOING;
	case 's':
		options->socket = optarg;
		return KEEP_GOING;
	case 'd':
		return read_bus(optarg, &options->bus);
	case 'm':
		arguments->simulate[options->config.simulate_count++] = optarg;
		return KEEP_GOING;
	case 'k':
		arguments->check = true;
		return KEEP_GOING;
	case 'h':
		return fputs(help, stdout) < 0;
	case 'V':
		return puts("lcdmuxd " LCDMUX_VERSION) < 0;
	default:
		log_error("see lcdmuxd --help");
		return EXIT_USAGE;
	}
}

/* Returns KEEP_GOING or the exit status. */
static int read_arguments(int argc, char **argv, struct arguments *arguments)
{
	static const struct option flags[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "socket", required_argument, NULL, 's' },
		{ "dbus", required_argument, NULL, 'd' },
		{ "simulate", required_argument, NULL, 'm' },
		{ "check", no_argument, NULL, 'k' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ NULL },
	};
	int status = KEEP_GOING;

	for (int flag;
	     status == KEEP_GOING && (flag = getopt_long(argc, argv, "h", flags, NULL)) >= 0;)
		status = read_flag(flag, arguments);
	if (status == KEEP_GOING && optind < argc) {
		log_error("'%s' is not an option; see lcdmuxd --help", argv[optind]);
		return EXIT_USAGE;
	}
	return status;
}

static int check_config(struct config_request request)
{
	CLEANUP(config_destroyp) struct config *config = NULL;

	request.clean = stdout;
	return config_load(&request, &config) < 0 || fflush(stdout) != 0;
}

static void tune_process(void)
{
	struct rlimit files;

	/* Threads hardly allocate, and a freed image should go back to the system. */
	mallopt(M_ARENA_MAX, 1);
	mallopt(M_MMAP_THRESHOLD, 256 << 10);

	/* The soft limit would let four users shut out a fifth. */
	if (getrlimit(RLIMIT_NOFILE, &files) == 0) {
		files.rlim_cur = files.rlim_max;
		(void)setrlimit(RLIMIT_NOFILE, &files);
	}
}

int main(int argc, char **argv)
{
	CLEANUP(freep) const char **simulate = calloc(argc, sizeof(*simulate));
	const char *socket = getenv("LCDMUX_SOCKET");
	struct arguments arguments = {
		.options = { .config = { .simulate = simulate, .mistakes = stderr },
			     .socket = socket && socket[0] ? socket : LCDMUX_DEFAULT_SOCKET },
		.simulate = simulate,
	};

	int status = simulate ? read_arguments(argc, argv, &arguments) : EXIT_FAILURE;
	if (status != KEEP_GOING)
		return status;
	if (arguments.check)
		return check_config(arguments.options.config);

	tune_process();
	return daemon_run(&arguments.options) < 0;
}

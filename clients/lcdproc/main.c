#include <getopt.h>
#include <stdio.h>

#include "build-config.h"
#include "clients/lcdproc/bridge.h"
#include "common/log.h"

#define DEFAULT_ADDRESS "127.0.0.1:13666"

enum { EXIT_USAGE = 2, KEEP_GOING = -1 };

static const char help[] =
	"Usage: lcdmux-lcdproc [OPTION]...\n"
	"Takes the place of LCDd: shows the screens of LCDproc clients through lcdmuxd.\n"
	"\n"
	"  --listen ADDRESS:PORT  default " DEFAULT_ADDRESS ". Whoever can reach it can\n"
	"                         use the display: the protocol has no passwords\n"
	"  --display NAME         default the first\n"
	"  --heartbeat WHEN       on, off, or open (default): as each screen says\n"
	"  --backlight WHEN       on, off, or open (default): as clients say\n"
	"  --help, --version\n"
	"\n"
	"Example:\n"
	"  lcdmux-lcdproc --heartbeat off &\n"
	"  lcdproc C M L\n";

static int read_setting(const char *flag, enum setting *ret)
{
	int setting = setting_from_word(optarg);

	if (setting < 0) {
		log_error("%s takes on, off or open, not '%s'", flag, optarg);
		return EXIT_USAGE;
	}
	*ret = setting;
	return KEEP_GOING;
}

static int read_address(const char *text, struct address *ret)
{
	struct error error;

	if (address_parse(text, ret, &error) >= 0)
		return KEEP_GOING;
	log_error("--listen: %s", error.text);
	return EXIT_USAGE;
}

static int read_flag(int flag, struct bridge_options *options)
{
	switch (flag) {
	case 'l':
		return read_address(optarg, &options->address);
	case 'd':
		options->display = optarg;
		return KEEP_GOING;
	case 'e':
		return read_setting("--heartbeat", &options->heartbeat);
	case 'b':
		return read_setting("--backlight", &options->backlight);
	case 'h':
		return fputs(help, stdout) < 0;
	case 'V':
		return puts("lcdmux-lcdproc " LCDMUX_VERSION) < 0;
	default:
		log_error("see lcdmux-lcdproc --help");
		return EXIT_USAGE;
	}
}

/* Returns KEEP_GOING or the exit status. */
static int read_arguments(int argc, char **argv, struct bridge_options *options)
{
	static const struct option flags[] = {
		{ "listen", required_argument, NULL, 'l' },
		{ "display", required_argument, NULL, 'd' },
		{ "heartbeat", required_argument, NULL, 'e' },
		{ "backlight", required_argument, NULL, 'b' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ NULL },
	};
	int status = read_address(DEFAULT_ADDRESS, &options->address);

	for (int flag;
	     status == KEEP_GOING && (flag = getopt_long(argc, argv, "h", flags, NULL)) >= 0;)
		status = read_flag(flag, options);
	if (status == KEEP_GOING && optind < argc) {
		log_error("'%s' is not an option; see lcdmux-lcdproc --help", argv[optind]);
		return EXIT_USAGE;
	}
	return status;
}

int main(int argc, char **argv)
{
	struct bridge_options options = { 0 };
	struct error error = { 0 };

	int status = read_arguments(argc, argv, &options);
	if (status != KEEP_GOING)
		return status;
	if (bridge_run(&options, &error) < 0) {
		log_error("%s", error.text);
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}

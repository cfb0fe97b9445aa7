#include <getopt.h>
#include <locale.h>

#include "build-config.h"
#include "clients/panel/runner.h"
#include "clients/panel/shipped.h"
#include "common/log.h"

enum { EXIT_USAGE = 2 };

static const char help[] =
	"Usage: lcdmux-panel [FILE] [OPTION]...\n"
	"Shows a status panel from FILE, or else a shipped one that suits the display.\n"
	"\n"
	"  --display NAME   default: the first display\n"
	"  --check          print FILE's settings in effect, or its mistakes, and exit;\n"
	"                   without FILE, check and list the shipped panels\n"
	"  --help, --version\n"
	"\n"
	"A whole panel file:\n"
	"  [page main]\n"
	"  line1 = {host} | {clock}\n"
	"  line2 = CPU {cpu:bar} {cpu:4}\n"
	"\n"
	"SIGHUP reads the file again.\n";

static int check_file(const char *path)
{
	CLEANUP(panel_destroyp) struct panel *panel = NULL;
	struct settings *section;

	if (panel_load(path, stderr, &panel) < 0)
		return EXIT_FAILURE;
	for (size_t i = 0; (section = ini_section(panel->ini, i)); i++) {
		(void)fputs(i > 0 ? "\n" : "", stdout);
		settings_print(section, stdout);
	}
	return fflush(stdout) != 0;
}

static int check_shipped(void)
{
	int status = EXIT_SUCCESS;

	for (size_t i = 0; shipped_at(i); i++) {
		CLEANUP(freep) char *path = shipped_path(shipped_at(i));
		CLEANUP(panel_destroyp) struct panel *panel = NULL;

		if (!path || panel_load(path, stderr, &panel) < 0 || puts(path) < 0)
			status = EXIT_FAILURE;
	}
	return status;
}

int main(int argc, char **argv)
{
	static const struct option flags[] = {
		{ "display", required_argument, NULL, 'd' },
		{ "check", no_argument, NULL, 'k' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ NULL },
	};
	const char *display = NULL;
	bool check = false;

	for (int flag; (flag = getopt_long(argc, argv, "h", flags, NULL)) >= 0;) {
		if (flag == 'h')
			return fputs(help, stdout) < 0;
		if (flag == 'V')
			return puts("lcdmux-panel " LCDMUX_VERSION) < 0;
		if (flag == '?') {
			log_error("see lcdmux-panel --help");
			return EXIT_USAGE;
		}
		check |= flag == 'k';
		display = flag == 'd' ? optarg : display;
	}
	if (argc - optind > 1) {
		log_error("give one FILE; run another lcdmux-panel for the next");
		return EXIT_USAGE;
	}

	/* The names of days and months follow the locale. Nothing else does. */
	(void)setlocale(LC_TIME, "");
	if (check)
		return argv[optind] ? check_file(argv[optind]) : check_shipped();
	return runner_run(argv[optind], display) < 0;
}

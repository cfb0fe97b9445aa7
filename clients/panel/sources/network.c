/* Addresses, rates and Wi-Fi. */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <math.h>
#include <net/if.h>
#include <string.h>

#include "clients/panel/sources/readers.h"
#include "common/clock.h"

enum { LINE_SIZE = 512 };

DEFINE_CLEANUP(struct ifaddrs *, freeifaddrs)

/* The source's own, else that of the best default route, else "". */
static void find_interface(const struct source *source, char out[IF_NAMESIZE])
{
	char line[LINE_SIZE], name[IF_NAMESIZE], metric[16], mask[16];
	double best = INFINITY;

	(void)snprintf(out, IF_NAMESIZE, "%s", source->interface ?: "");
	if (source->interface)
		return;

	CLEANUP(fclosep) FILE *file = fopen("/proc/net/route", "re");
	while (file && fgets(line, sizeof(line), file)) {
		if (sscanf(line, "%15s %*s %*s %*s %*s %*s %15s %15s", name, metric, mask) != 3 ||
		    strcmp(mask, "00000000") != 0 || strtod(metric, NULL) >= best)
			continue;
		best = strtod(metric, NULL);
		(void)snprintf(out, IF_NAMESIZE, "%s", name);
	}
}

/* NULL unless others could reach it. */
static const void *usable_address(const struct ifaddrs *entry, int family)
{
	const void *any = entry->ifa_addr;

	if (!any || entry->ifa_addr->sa_family != family || !(entry->ifa_flags & IFF_RUNNING))
		return NULL;
	if (family == AF_INET)
		return &((const struct sockaddr_in *)any)->sin_addr;

	const struct in6_addr *address = &((const struct sockaddr_in6 *)any)->sin6_addr;
	return IN6_IS_ADDR_LINKLOCAL(address) ? NULL : address;
}

int read_address(struct source *source, struct reading *reading)
{
	CLEANUP(freeifaddrsp) struct ifaddrs *all = NULL;
	int family = source->type->which == 4 ? AF_INET : AF_INET6;
	char wanted[IF_NAMESIZE];
	const void *best = NULL;

	if (getifaddrs(&all) < 0)
		return cannot_read(reading, "the addresses");
	find_interface(source, wanted);
	for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
		const void *address = usable_address(entry, family);

		if (address && strcmp(entry->ifa_name, wanted) == 0) {
			best = address;
			break;
		}
		if (!best && !source->interface && !(entry->ifa_flags & IFF_LOOPBACK))
			best = address;
	}
	if (!best || !inet_ntop(family, best, reading->text, sizeof(reading->text)))
		return error_set(&reading->error, -ENODEV, "%s has no IPv%d address",
				 source->interface ?: "this computer", source->type->which);
	return 0;
}

/* A column of a table of "NAME: NUMBER..." rows. "" takes the first row but lo's. Else NAN. */
static double read_column(const char *path, const char *interface, int column)
{
	CLEANUP(fclosep) FILE *file = fopen(path, "re");
	char line[LINE_SIZE];

	while (file && fgets(line, sizeof(line), file)) {
		char *at = line + strspn(line, " ");
		const char *name = strsep(&at, ":");

		if (!at || (*interface ? strcmp(name, interface) != 0 : strcmp(name, "lo") == 0))
			continue;
		for (int i = 0; i < column; i++) {
			at += strspn(at, " ");
			at += strcspn(at, " ");
		}
		return strtod(at, NULL);
	}
	return NAN;
}

int read_rate(struct source *source, struct reading *reading)
{
	enum { RECEIVED = 0, SENT = 8 };
	char name[IF_NAMESIZE];

	find_interface(source, name);

	double count = read_column(source->subject, name, source->type->which ? SENT : RECEIVED);
	double now = (double)clock_usec() / USEC_PER_SEC;
	bool follows = source->last_base > 0 && count >= source->last_count &&
		       strcmp(name, source->last_interface) == 0;

	reading->number = (count - source->last_count) / (now - source->last_base);
	source->last_count = count;
	source->last_base = now;
	memcpy(source->last_interface, name, sizeof(name));
	if (isnan(count))
		return error_set(&reading->error, -ENODEV, "there is no network interface %s",
				 name);
	return follows ? 0 : -EAGAIN;
}

int read_wifi(struct source *source, struct reading *reading)
{
	enum { LEVEL = 2 };
	double dbm = read_column(source->subject, source->interface ?: "", LEVEL);

	/* An interface that has joined no network gives 0 or -256. */
	if (!(dbm < 0 && dbm > -200))
		return error_set(&reading->error, -ENODEV, "Wi-Fi is not connected");
	reading->number = source->type->which ? dbm : CLAMP(2 * (dbm + 100), 0, 100);
	return 0;
}

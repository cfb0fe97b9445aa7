#include "daemon/api/varlink/listener.h"

#include <fcntl.h>
#include <grp.h>
#include <libgen.h>
#include <stdbool.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <systemd/sd-daemon.h>

#include "common/log.h"
#include "protocol/protocol.h"

static int make_address(const char *path, struct sockaddr_un *ret, struct error *error)
{
	*ret = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (!path[0] || strlen(path) >= sizeof(ret->sun_path))
		return error_set(error, -ENAMETOOLONG,
				 "a socket's path has from 1 to %zu bytes: %s",
				 sizeof(ret->sun_path) - 1, path);
	memcpy(ret->sun_path, path, strlen(path));
	return 0;
}

int listener_check_free(const char *path, struct error *error)
{
	struct sockaddr_un address;
	struct stat st;

	if (sd_listen_fds(0) > 0)
		return 0;

	int r = make_address(path, &address, error);
	if (r < 0 || lstat(path, &st) < 0)
		return r;
	if (!S_ISSOCK(st.st_mode))
		return error_set(error, -EEXIST,
				 "%s is not a socket; give another path with --socket", path);

	CLEANUP(closep) int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (connect(fd, (struct sockaddr *)&address, sizeof(address)) == 0 || errno == EAGAIN)
		return error_set(
			error, -EADDRINUSE,
			"another lcdmuxd serves %s; stop it, or give another path with --socket",
			path);
	return 0;
}

static int take_passed(struct listener *listener, struct error *error)
{
	int fd = SD_LISTEN_FDS_START;

	if (sd_is_socket(fd, AF_UNIX, SOCK_STREAM, 1) <= 0)
		return error_set(
			error, -ENOTSOCK,
			"what systemd passed is no listening Unix socket; use ListenStream=PATH");
	if (fcntl(fd, F_SETFL, O_NONBLOCK) < 0)
		return error_set(error, -errno, "cannot use the socket that systemd passed: %m");
	*listener = (struct listener){ fd, NULL };
	return 0;
}

/* If the group cannot have it, no other group must have it instead. */
static int admit(const char *path, const char *group_name)
{
	const struct group *group = getgrnam(group_name);
	bool given = group && chown(path, (uid_t)-1, group->gr_gid) == 0;

	if (!given && strcmp(group_name, LCDMUX_DEFAULT_GROUP) != 0)
		log_warning("the group %s cannot have %s; add lcdmuxd's user to it", group_name,
			    path);
	return chmod(path, given ? 0660 : 0600) < 0 ? -errno : 0;
}

static int bind_privately(int fd, const struct sockaddr_un *address, const char *group_name)
{
	struct sockaddr_un copy = *address;

	(void)mkdir(dirname(copy.sun_path), 0755);
	/* One that is left from a daemon that was killed. */
	(void)unlink(address->sun_path);

	/* Nobody can connect before listen(), so the mode is right in time. */
	if (bind(fd, (const struct sockaddr *)address, sizeof(*address)) < 0)
		return -errno;

	int r = admit(address->sun_path, group_name);
	if (r < 0)
		return r;
	return listen(fd, SOMAXCONN) < 0 ? -errno : 0;
}

int listener_init(struct listener *listener, const char *path, const char *group,
		  struct error *error)
{
	struct sockaddr_un address;

	if (sd_listen_fds(0) > 0)
		return take_passed(listener, error);

	int r = make_address(path, &address, error);
	if (r < 0)
		return r;

	CLEANUP(closep) int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	r = fd < 0 ? -errno : bind_privately(fd, &address, group);
	if (r < 0)
		return error_set(error, r,
				 "cannot listen on %s: %m; set LCDMUX_SOCKET to a path in a folder "
				 "of yours, for the daemon and its clients",
				 path);

	*listener = (struct listener){ STEAL_FD(fd), path };
	return 0;
}

void listener_set_group(const struct listener *listener, const char *group)
{
	if (listener->path && admit(listener->path, group) < 0)
		log_warning("cannot give %s to the group %s: %m", listener->path, group);
}

void listener_finish(struct listener *listener)
{
	if (listener->path)
		(void)unlink(listener->path);
	closep(&listener->fd);
}

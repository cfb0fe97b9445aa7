"""An exception for each of the daemon's errors, and for not reaching it."""


class Error(Exception):
    """The base of this package's errors. Its text says what to do."""


class NoSuchDisplay(Error, LookupError):
    """The daemon has no display of that name."""


class NoSuchLayer(Error, LookupError):
    """The owner has no layer of that name."""


class NoSuchPage(Error, LookupError):
    """There is no page of that name."""


class InvalidParameter(Error, ValueError):
    """An argument or option is wrong. D-Bus names it in the text alone, not in `parameter`."""

    def __init__(self, message: str, parameter: str | None = None) -> None:
        super().__init__(message)
        self.parameter = parameter


class LimitExceeded(Error):
    """Too large or too many. D-Bus names the limit in the text alone, not in `limit`."""

    def __init__(self, message: str, limit: str | None = None) -> None:
        super().__init__(message)
        self.limit = limit


class DisplayOffline(Error):
    """The module does not answer."""


class PermissionDenied(Error):
    """Only root, or another user, may do that."""


class NotSupported(Error):
    """The display has no such part, or the daemon no such method."""


class Busy(Error):
    """Someone else has claimed the key."""


class Failed(Error):
    """Anything else that went wrong in the daemon."""


class AccessDenied(Error, PermissionError):
    """This user may not reach the daemon at all."""


class DaemonAway(Error, ConnectionError):
    """The base of the errors that waiting may mend."""


class NoDaemon(DaemonAway):
    """The daemon is not running."""


class ConnectionLost(DaemonAway):
    """The daemon went during the call, which may or may not have had its effect."""

    def __init__(self, message: str = "lcdmuxd closed the connection; see `journalctl -u lcdmux`"
                 ) -> None:
        super().__init__(message)


class TimedOut(DaemonAway, TimeoutError):
    """The daemon did not answer in time."""

    def __init__(self, message: str = "lcdmuxd does not answer; see `journalctl -u lcdmux`, "
                 "or restart it") -> None:
        super().__init__(message)


class Undelivered(ConnectionLost):
    """The daemon had gone before the call, so it is safe to make again."""


NAMED: dict[str, type[Error]] = {error.__name__: error for error in (
    NoSuchDisplay, NoSuchLayer, NoSuchPage, InvalidParameter, LimitExceeded, DisplayOffline,
    PermissionDenied, NotSupported, Busy, Failed)}


def named_error(name: str, message: str, subject: str | None = None) -> Error:
    error = NAMED.get(name.rpartition(".")[2], Failed)
    if error in (InvalidParameter, LimitExceeded):
        return error(message, subject)
    return error(message)


def access_denied(place: str) -> AccessDenied:
    return AccessDenied(f"access to {place} is denied; join the group lcdmux with "
                        "`sudo adduser $USER lcdmux`, then log in again")


def no_daemon(place: str) -> NoDaemon:
    return NoDaemon(f"lcdmuxd is not running {place}; start it with "
                    "`sudo systemctl start lcdmux`, or set LCDMUX_SOCKET")


def no_method(method: str) -> NotSupported:
    return NotSupported(f"this lcdmuxd has no method {method}; upgrade it")

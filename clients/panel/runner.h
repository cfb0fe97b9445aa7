#pragma once

/* Shows a panel until SIGTERM or SIGINT. Without path, a shipped one; without display, the first.
 */
int runner_run(const char *path, const char *display);

#pragma once

#include "clients/lcdctl/view/look.h"

/* Keeps the module live on the whole terminal until the user quits. It needs a Watch for frames. */
int monitor_run(struct command *command, struct look *look);

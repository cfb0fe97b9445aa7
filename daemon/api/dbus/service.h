#pragma once

/* The D-Bus front. It waits for a bus that is not there yet, and comes back after one that went. */

#include "daemon/api/api.h"

enum bus_choice { BUS_SYSTEM, BUS_SESSION, BUS_OFF };

struct bus_service;

/* Fails only for lack of resources. If the bus is there, the name is ours when this returns. */
int bus_service_create(struct api *api, enum bus_choice choice, struct bus_service **ret);

/* No call may be waiting for the worker or a display. */
void bus_service_destroy(struct bus_service *service);

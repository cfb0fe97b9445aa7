#pragma once

/* A chip model on a simulated board, and the bare bus to it, for playing a wrong driver. */

#include "backends/buses/dc_bus.h"
#include "common/clock.h"
#include "tests/support/testing.h"

struct bench {
	struct sim *sim;
	struct dc_wiring wiring;
	struct dc_timing timing;
	struct dc_bus *bus;
	struct frame frame;
};

#define BENCH(name) CLEANUP(bench_finish) struct bench name = { 0 }

#define COMMANDS(bench, ...) BENCH_WRITE(bench, DC_COMMAND, __VA_ARGS__)
#define DATA(bench, ...) BENCH_WRITE(bench, DC_DATA, __VA_ARGS__)
#define BENCH_WRITE(bench, reg, ...)                                                               \
	assert_int_equal((bench)->bus->ops->write((bench)->bus, 0, reg,                            \
						  (const uint8_t[]){ __VA_ARGS__ },                \
						  sizeof((const uint8_t[]){ __VA_ARGS__ }), NULL), \
			 0)

static inline void bench_wait(struct bench *bench, unsigned msec)
{
	board_wait(sim_board(bench->sim), msec * NSEC_PER_MSEC);
}

static inline void bench_init(struct bench *bench, enum dc_kind kind, unsigned hz)
{
	assert_int_equal(sim_create(&bench->sim), 0);
	bench->wiring = (struct dc_wiring){
		kind, 1, .dc = 24, .reset = 25, .devices = { "bus" }, .hz = hz, .address = 0x3C,
	};
	sim_set_i2c(bench->sim, hz, 8192);
}

/* Once the model is attached. Returns as reset ends. */
static inline void bench_open(struct bench *bench)
{
	assert_int_equal(
		dc_bus_create(sim_board(bench->sim), &bench->wiring, &bench->timing, &bench->bus),
		0);
	assert_int_equal(bench->bus->ops->open(bench->bus, NULL), 0);
	bench_wait(bench, 1);
	assert_int_equal(bench->bus->ops->hold_reset(bench->bus, false, NULL), 0);
}

static inline void bench_finish(struct bench *bench)
{
	if (bench->bus)
		bench->bus->ops->close(bench->bus);
	free(bench->bus);
	frame_finish(&bench->frame);
	sim_destroy(bench->sim);
}

/* The first rule that was broken, or "". */
static inline const char *bench_fault(struct bench *bench)
{
	const char *fault;

	return sim_faults(bench->sim, &fault) ? fault : "";
}

static inline bool bench_shows(struct bench *bench)
{
	return sim_shows(bench->sim, &bench->frame);
}

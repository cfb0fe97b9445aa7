#pragma once

/*
 * A kernel for tests. Linking `fake_kernel` replaces open(), ioctl() and their like in the test
 * program, so that the unmodified Linux board, libgpiod (1.6 or 2.x), libi2c and libevdev meet
 * these devices and this /sys in place of the machine's. It needs no root.
 *
 *	fake_kernel_start(sim);
 *	fake_raspberry_pi();
 *	linux_board_create(NULL, &board);
 *	... run a driver on board, then ask sim_shows() and sim_faults() ...
 *	fake_kernel_stop();
 *
 * Wire traffic goes to the sim's models. Their clock moves by the real time between calls, plus
 * wire time, which is not slept. A slow machine can thus hide a wait that is too short, but never
 * fails a right one. What is returned lives until the stop; change its fields at any time.
 */

#include "backends/sim/sim.h"

/* There are no devices at first. The sim must outlive the kernel. */
void fake_kernel_start(struct sim *sim);
/* Fails the test if a device is still open. */
void fake_kernel_stop(void);

/* From now on the models' clock is CLOCK_MONOTONIC, and a call blocks for its time on the wire. */
void fake_kernel_take_real_time(void);

/* A Pi 4: gpiochip0, i2c-1 at 100 kHz, spidev0.0 and spidev0.1. */
void fake_raspberry_pi(void);

/* Files. Paths are as the program sees them, and folders are made as needed. */

void fake_file(const char *path, const char *text);
void fake_file_bytes(const char *path, const void *bytes, size_t size);
/* target is relative to the link. */
void fake_link(const char *path, const char *target);
/* Valid until the next call. */
const char *fake_file_text(const char *path);
/* Opening a device, or a file for writing, gives this errno from now on; 0 ends that. */
void fake_deny(const char *path, int code);

/* GPIO, in both ABIs. An input that lacks the pull-up reads low. */

struct fake_gpiochip {
	char label[32];
	unsigned line_count;
	bool wired;		     /* to the sim; else requests fail with EIO */
	char holders[SIM_LINES][32]; /* fill one in to make its line busy */
};

struct fake_gpiochip *fake_gpiochip(unsigned number, const char *label, bool wired);

/* I2C. */

struct fake_i2c {
	unsigned long functions; /* I2C_FUNC_*; a call that they lack is EOPNOTSUPP */
	unsigned held_address;	 /* by a kernel driver */
	int nack;		 /* the errno of a missing acknowledge; EREMOTEIO at first */
	int failure;		 /* the errno of every transfer, or 0 */
	unsigned hz;
};

/* An adapter that can do everything. With hz 0 it runs at SIM_I2C_HZ, and /sys does not tell. */
struct fake_i2c *fake_i2c(unsigned number, unsigned hz);

/* SPI. */

struct fake_spi {
	uint8_t mode;	      /* SPI_*, which outlasts a close */
	uint8_t refused_mode; /* bits that are EINVAL, as SPI_NO_CS is on a Pi 5 */
	unsigned bufsiz;      /* 4096 at first; a transfer counts as a multiple of 128 */
	int failure;
	char path[32];
};

struct fake_spi *fake_spi(const char *path);

/* PWM: /sys/class/pwm/pwmchipN, which keeps the kernel's rules. */

void fake_pwmchip(unsigned number, const char *device, unsigned channels);
/* After each export, this many tries to write are EACCES, as before udev has run. */
void fake_udev_lag(unsigned tries);

/* Input devices: /dev/input/eventN, for one reader at a time. */

struct fake_evdev;

struct fake_evdev *fake_evdev(unsigned number, const char *name);
void fake_evdev_key(struct fake_evdev *device, unsigned code);
void fake_evdev_axis(struct fake_evdev *device, unsigned code, int least, int most);
void fake_evdev_send(struct fake_evdev *device, unsigned type, unsigned code, int value);
/* What has not been read is lost, and SYN_DROPPED says so. */
void fake_evdev_overflow(struct fake_evdev *device);
void fake_evdev_plug(struct fake_evdev *device, bool plugged);
/* Whether it is grabbed. Set it to play another program that did. */
bool *fake_evdev_grabbed(struct fake_evdev *device);

#include "backends/board/i2c_survey.h"

#include <fcntl.h>
#include <i2c/smbus.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include "common/macros.h"

/* Three address pins follow these. The OLEDs and the ST7032i lie within the second range. */
enum { PCF8574_OR_MCP230XX = 0x20, PCF8574A = 0x38, RANGE = 8 };

static void survey_range(int fd, unsigned long first, struct names *found)
{
	for (unsigned long address = first; address < first + RANGE; address++) {
		char name[8];

		if (ioctl(fd, I2C_SLAVE, address) < 0 || i2c_smbus_read_byte(fd) < 0)
			continue;
		(void)snprintf(name, sizeof(name), "0x%02lx", address);
		names_add(found, name);
	}
}

struct names i2c_survey(const char *device)
{
	CLEANUP(closep) int fd = open(device, O_RDWR | O_CLOEXEC | O_NOCTTY);
	struct names found = { 0 };

	if (fd >= 0) {
		survey_range(fd, PCF8574_OR_MCP230XX, &found);
		survey_range(fd, PCF8574A, &found);
	}
	return found;
}

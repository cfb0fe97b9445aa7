#include "clients/lcdctl/calibration.h"

#include <math.h>

#include "common/macros.h"

/* Five targets on a sensor that uses a tenth of its range each way give 500 times this. */
#define LEAST_DETERMINANT 1e-6

static struct calibration_point mean_of(const struct calibration_point *points, size_t count)
{
	struct calibration_point mean = { 0 };

	for (size_t i = 0; i < count; i++) {
		for (int axis = 0; axis < 2; axis++) {
			mean.sensor[axis] += points[i].sensor[axis] / (double)count;
			mean.panel[axis] += points[i].panel[axis] / (double)count;
		}
	}
	return mean;
}

static bool solve_axis(const struct calibration_point *points, size_t count, int axis,
		       double row[3])
{
	struct calibration_point mean = mean_of(points, count);
	double xx = 0, xy = 0, yy = 0, xp = 0, yp = 0;

	for (size_t i = 0; i < count; i++) {
		double x = points[i].sensor[0] - mean.sensor[0];
		double y = points[i].sensor[1] - mean.sensor[1];
		double p = points[i].panel[axis] - mean.panel[axis];

		xx += x * x;
		xy += x * y;
		yy += y * y;
		xp += x * p;
		yp += y * p;
	}

	double determinant = xx * yy - xy * xy;
	if (determinant < LEAST_DETERMINANT)
		return false;

	row[0] = (xp * yy - yp * xy) / determinant;
	row[1] = (yp * xx - xp * xy) / determinant;
	row[2] = mean.panel[axis] - row[0] * mean.sensor[0] - row[1] * mean.sensor[1];
	return true;
}

bool calibration_solve(const struct calibration_point *points, size_t count, double matrix[6])
{
	return solve_axis(points, count, 0, matrix) && solve_axis(points, count, 1, matrix + 3);
}

double calibration_miss(const struct calibration_point *point, const double matrix[6])
{
	double worst = 0;

	for (int axis = 0; axis < 2; axis++, matrix += 3) {
		double got =
			matrix[0] * point->sensor[0] + matrix[1] * point->sensor[1] + matrix[2];

		worst = MAX(worst, fabs(got - point->panel[axis]));
	}
	return worst;
}

#pragma once

/* Finds the matrix that takes a touch sensor's positions to the panel's. */

#include <stdbool.h>
#include <stddef.h>

/* Both run from 0 to 1 each way. */
struct calibration_point {
	double sensor[2], panel[2];
};

/* By least squares. False if the sensor's positions lie on one line, or nearly. */
bool calibration_solve(const struct calibration_point *points, size_t count, double matrix[6]);

/* How far from its place the matrix puts a point, on the worse axis. */
double calibration_miss(const struct calibration_point *point, const double matrix[6]);

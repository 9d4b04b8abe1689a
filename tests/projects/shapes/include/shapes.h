#pragma once

#define SIDE 3

double circle_area(double radius);
double square_area(double side);

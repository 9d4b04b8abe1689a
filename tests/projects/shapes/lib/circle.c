#include <math.h>
#include <shapes.h>

double circle_area(double radius) { return acos(-1) * square_area(radius); }

#include <stdio.h>

#include "shapes.h"

int main(void) {
  printf("%.2f square %s\n", circle_area(SIDE), UNIT);
  return 0;
}

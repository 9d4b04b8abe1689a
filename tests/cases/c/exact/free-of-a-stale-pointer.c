// A second free is caught although the memory now holds a live object, and the report has the first.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: error\[bad-free\]
// stderr: (?s)allocated here\s+--> \S+:10:.*freed here\s+--> \S+:11:
#include <stdlib.h>
int main(void) {
  int *boxes[2] = {malloc(4)};
  free(boxes[0]);
  boxes[1] = malloc(4);
  free(boxes[0]); // <- here
}

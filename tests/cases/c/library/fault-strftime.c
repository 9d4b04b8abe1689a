// exit: 134
// stderr: error\[pool-bounds\].*`strftime`
#include <time.h>

int main(void) {
  char text[8];
  time_t start = 0;
  return strftime(text, 100, "%c %c", gmtime(&start)); // <- here
}

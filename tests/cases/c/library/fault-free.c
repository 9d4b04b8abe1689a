// exit: 134
// stderr: error\[bad-free\].*`free`
#include <stdlib.h>
#include <string.h>

int main(void) {
  char *text = strdup("text");
  free(text);
  free(text); // <- here
}

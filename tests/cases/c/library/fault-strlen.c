// exit: 134
// stderr: error\[uninit-pointer\].*`strlen`
#include <stdlib.h>
#include <string.h>

int main(void) {
  return strlen(getenv("MISSING")); // <- here
}

// A user's `$tainted` source meets the library's sink.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

$tainted char *next_request(void);

void echo(void) {
  char *request = next_request();
  printf(request); // <- here
}

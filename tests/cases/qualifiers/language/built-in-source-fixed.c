// A cast to `$untainted` vouches for a user's `$tainted` source.
// poolc: check --qualifiers taint
#include <stdio.h>
#include <string.h>

$tainted char *next_request(void);

void echo(void) {
  char *request = next_request();
  if (!strchr(request, '%')) printf(($untainted char *)request);
}

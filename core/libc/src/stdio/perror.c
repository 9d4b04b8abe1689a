// provides: perror
#include <errno.h>
#include <stdio.h>
#include <string.h>

void perror(const char *context) {
  int error = errno;
  if (context && *context) fprintf(stderr, "%s: %s\n", context, strerror(error));
  else fprintf(stderr, "%s\n", strerror(error));
  errno = error;
}

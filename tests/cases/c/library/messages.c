// oracle: gcc
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  int numbers[] = {0, E2BIG, EDOM, EEXIST, EILSEQ, EINVAL, EISDIR, ENOENT, ENOMEM, ENOTSUP, EPERM, ERANGE, EXDEV, 999, -3};
  for (int i = 0; i < 15; i++) puts(strerror(numbers[i]));
  char buffer[8];
  printf("%d %s\n", strerror_r(ENOENT, buffer, sizeof buffer) == ERANGE, buffer);
  printf("%s, %s, %s\n", strsignal(SIGHUP), strsignal(SIGSEGV), strsignal(SIGSYS));
}

// stdout: before
// exit: 143
// oracle: gcc
#include <signal.h>
#include <stdio.h>

int main(void) {
  puts("before");
  raise(SIGTERM);
  puts("after");
}

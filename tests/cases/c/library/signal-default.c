// stdout: before
// exit: 143
// oracle: none, as a native program that a signal ends loses its buffered output
#include <signal.h>
#include <stdio.h>

int main(void) {
  puts("before");
  raise(SIGTERM);
  puts("after");
}

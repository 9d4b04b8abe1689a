// stdout: before
// exit: 143
#include <signal.h>
#include <stdio.h>

int main(void) {
  puts("before");
  raise(SIGTERM);
  puts("after");
}

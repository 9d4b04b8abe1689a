// A function pointer reaches only the functions that flow to it.
// exit: 134
// stderr: error\[bad-call\]
#include <stdint.h>
#include <stdio.h>

static void greet(void) { puts("hello"); }

int main(int argc, char **argv) {
  (void)argv;
  void (*action)(void) = (void (*)(void))((uintptr_t)greet + argc);
  action(); // <- here
}

#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void last_in(void) { printf("c "); }
__attribute__((constructor(200))) static void second_in(void) { printf("b "); }
__attribute__((constructor(101))) static void first_in(void) { printf("a "); }
__attribute__((destructor(101))) static void last_out(void) { printf("z\n"); }
__attribute__((destructor)) static void first_out(void) { printf("y "); }
static void handler(void) { printf("x "); }

int main(void) {
  atexit(handler);
  printf("main ");
}
// stdout: a b c main x y z

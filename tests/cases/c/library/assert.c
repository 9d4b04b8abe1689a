// stdout: before
// stderr: assert\.c:16: main: Assertion `calls == 2' failed\.
// exit: 134
#include <stdio.h>
#define NDEBUG
#include <assert.h>

static int calls;
static void unchecked(void) { assert(++calls == 9); }

#undef NDEBUG
#include <assert.h>

int main(void) {
  unchecked(), assert(++calls == 1), puts("before");
  assert(calls == 2);
}

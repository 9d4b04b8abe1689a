// An integer field of a static carries the addresses that it starts with.
// stdout: 7 text
// stdout: called
#include <stdint.h>
#include <stdio.h>
int number = 7;
static struct { char tag; struct { intptr_t words[2]; } inner; } table[] = {
    {0, {{(intptr_t)&number, (intptr_t)"text"}}}, {1, {{(intptr_t)puts, (intptr_t)"called"}}}};
int main(void) {
  printf("%d %s\n", *(int *)table[0].inner.words[0], (char *)table[0].inner.words[1]);
  ((int (*)(const char *))table[1].inner.words[0])((char *)table[1].inner.words[1]);
}

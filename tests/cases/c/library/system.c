// oracle: none, as gcc's host has a shell and clang's library has no `system`
// stdout: 0 -1
#include <stdio.h>
#include <stdlib.h>

int main(void) { printf("%d %d\n", system(NULL), system("true")); }

// A program's own `printf` or `scanf`, defined later or in another file, is not held to the library's formats.
// poolc: check parts/own-printf.c
// stderr: ^$
#include <stdio.h>

int main(void) { return printf("%y") + scanf("%d", 1); }

int scanf(const char *format, ...) { return 0; }

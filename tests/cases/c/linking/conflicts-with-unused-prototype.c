// The library's files skip the prototypes that they do not use. A user's file keeps them all.
// poolc: check
// exit: 1
// stderr: error\[.*strxfrm
#include <string.h>

double strxfrm(int); // <- here

int main(void) { return strlen(""); }

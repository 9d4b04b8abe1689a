// poolc: check
// exit: 1
// stderr: error\[unsupported\]: `<cstdio>` is a C\+\+ header(?s:.*)`<stdio.h>`
#include <cstdio> // <- here

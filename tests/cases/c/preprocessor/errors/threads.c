// poolc: check
// exit: 1
// stderr: error\[unsupported\]: `<threads.h>` is not supported: a program has only one thread
#include <threads.h> // <- here

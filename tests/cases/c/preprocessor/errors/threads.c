// poolc: check
// exit: 1
// stderr: error\[unsupported\]: `<pthread.h>` is not supported: a program has only one thread
#include <pthread.h> // <- here

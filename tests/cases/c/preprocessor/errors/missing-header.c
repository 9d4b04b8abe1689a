// poolc: check
// exit: 1
// stderr: error\[preprocess\]: cannot find the header `absent.h`
#include "absent.h" // <- here

// poolc: check
// exit: 1
// stderr: error\[c-type\](?s:.*)parts/wrong.h:1:(?s:.*)included from here
#include "parts/wrong.h" // <- here

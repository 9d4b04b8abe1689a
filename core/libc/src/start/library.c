// provides: __poolc_start_library poolc_alloc poolc_free
// What `poolc build --lib` adds to a library's own exports.
#include <poolc/builtins.h>

// The compiler adds the calls of the constructors.
void __poolc_start_library(void) {}

void *poolc_alloc(__SIZE_TYPE__ bytes) { return __poolc_malloc(bytes); }

void poolc_free(void *buffer) { __poolc_free(buffer); }

printf("%s %d\n", __FILE__, __INCLUDE_LEVEL__);
#include_next <layer.h>

// provides: __poolc_start
#include <poolc/builtins.h>

int main(void);
_Noreturn void exit(int);

void __poolc_start(void) { exit(main()); }

// `errx` only reads what it prints.
// poolc: check --qualifiers const
// stderr: the parameter `why` of `fail` could point to `const`
#include <err.h>

void fail(char *why) { errx(1, "%s", why); } // <- here

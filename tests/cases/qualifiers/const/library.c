// A string that the library only reads could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `name` of `set_label` could point to `const`
#include <stdlib.h>
#include <string.h>

void set_label(char *label, char *name) { // <- here
  if (strlen(name) < 16) strcpy(label, name);
}

void wipe(char *secret, size_t size) { memset(secret, 0, size); }
void discard(char *label) { free(label); }

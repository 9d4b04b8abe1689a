// What the library writes or frees cannot be `const`.
// poolc: check --qualifiers const
// stderr: ^$
#include <stdlib.h>
#include <string.h>

void set_label(char *label, const char *name) {
  if (strlen(name) < 16) strcpy(label, name);
}

void wipe(char *secret, size_t size) { memset(secret, 0, size); }
void discard(char *label) { free(label); }

// Reading ahead does not pass over the end of an array field, into a pointer.
// exit: 134
// stderr: error\[pool-bounds\].*`strlen`
#include <stdlib.h>
#include <string.h>
struct Record { char name[8]; struct Record *next, *other; };
int main(void) {
  struct Record *record = calloc(2, sizeof *record);
  record->next = record + 1;
  memset(record->name, 'x', 8);
  return strlen(record->name) < 8; // <- here
}

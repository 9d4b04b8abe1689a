// An array may run on where it ends a struct that ends another.
// stdout: longer than four
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct name { int length; char bytes[4]; };
struct entry { int key; struct name name; };
int main(void) {
  struct entry *entry = malloc(sizeof *entry + 20);
  puts(strcpy(entry->name.bytes, "longer than four"));
}

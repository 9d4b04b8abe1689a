// A cast leads from an array field back to its struct, however long the array, and wherever the result goes.
// stdout: 3 3 3 9
// stdout: 3 second
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
struct text { size_t length; char bytes[]; };
struct item { int key; char name[4]; };
#define HEADER(p) ((struct text *)((p) - offsetof(struct text, bytes)))
static void *before(char *bytes) { return bytes - offsetof(struct text, bytes); }
int main(void) {
  struct text *made = malloc(sizeof *made + 40);
  made->length = 3;
  char *bytes = made->bytes;
  struct text *assigned = HEADER(bytes), *returned = before(bytes);
  struct item item = {9};
  char *name = item.name;
  struct item *around = (struct item *)(name - offsetof(struct item, name));
  printf("%zu %zu %zu %d\n", HEADER(bytes)->length, assigned->length, returned->length, around->key);
  struct word { char letters[8]; } words[2] = {{"first"}, {"second"}};
  printf("%zu %s\n", ((struct text *)bytes - 1)->length, ((struct word *)words[0].letters)[1].letters);
}

// Wrappers hand back null when an open fails, and nothing tests it.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

struct opened { FILE *file; int error; };

static FILE *early(void) {
  FILE *file = fopen("a", "r");
  if (file == NULL) { perror("a"); return NULL; }
  return file;
}

static FILE *by_goto(int is_wanted) {
  if (!is_wanted) goto fail;
  FILE *file = fopen("b", "r");
  if (!file) goto fail;
  return file;
fail:
  return 0;
}

static struct opened in_struct(void) {
  FILE *file = fopen("c", "r");
  if (!file) return (struct opened){0, 1};
  return (struct opened){file, 0};
}

static int through_pointer(FILE **result) {
  FILE *file = fopen("d", "r");
  if (!file) { *result = NULL; return -1; }
  *result = file;
  return 0;
}

int main(int argc, char **argv) {
  FILE *a = early();
  fgetc(a); // <- here
  FILE *b = by_goto(argc);
  fgetc(b); // <- here
  struct opened c = in_struct();
  fgetc(c.file); // <- here
  FILE *d;
  through_pointer(&d);
  return fgetc(d); // <- here
}

// Of two instances of a struct, the one open for reading is written.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

struct channel { FILE *file; const char *name; };

static void shut(struct channel *channel) { fclose(channel->file); }

int main(void) {
  struct channel in = {fopen("request", "r"), "request"};
  struct channel out = {fopen("reply", "w"), "reply"};
  if (!in.file || !out.file) return 1;
  int c = fgetc(in.file);
  fputc(c, in.file); // <- here
  shut(&in);
  shut(&out);
  return 0;
}

// Two instances of one struct keep their own modes and states.
// poolc: check --qualifiers files
#include <stdio.h>

struct channel { FILE *file; const char *name; };

static void shut(struct channel *channel) { fclose(channel->file); }

int main(void) {
  struct channel in = {fopen("request", "r"), "request"};
  struct channel out = {fopen("reply", "w"), "reply"};
  if (!in.file || !out.file) return 1;
  int c = fgetc(in.file);
  shut(&in);
  fputc(c, out.file);
  shut(&out);
  return 0;
}

// A flag, or a comparison, tells a file of our own from a standard stream.
// poolc: check --qualifiers files
// stderr: ^$
#include <stdio.h>
#include <stdlib.h>

struct sink { FILE *file; int is_owned; };
static FILE *journal;

static void begin(struct sink *sink, const char *path) {
  sink->file = path ? fopen(path, "w") : stdout;
  if (!sink->file) exit(1);
  if (path) sink->is_owned = 1;
  else sink->is_owned = 0;
}

static void end(struct sink *sink) { if (sink->is_owned) fclose(sink->file); }

int main(int count, char **words) {
  struct sink first, second;
  begin(&first, words[1]);
  begin(&second, words[2]);
  end(&first);
  fputs("done", second.file);
  end(&second);

  journal = stderr;
  if (count > 3 && !(journal = fopen(words[3], "a"))) return 1;
  if (journal != stderr) fclose(journal);
  fputs("bye", stderr);
}

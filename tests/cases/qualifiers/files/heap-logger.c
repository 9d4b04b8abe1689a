// A file held on the heap is written after its owner is stopped.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <stdlib.h>

struct logger { FILE *file; int lines; };

static struct logger *start(const char *path) {
  struct logger *logger = malloc(sizeof *logger);
  logger->file = fopen(path, "a");
  if (!logger->file) exit(1);
  logger->lines = 0;
  return logger;
}

static void note(struct logger *logger, const char *text) {
  fputs(text, logger->file); // <- here
  logger->lines++;
}

static void stop(struct logger *logger) { fclose(logger->file); }

int main(void) {
  struct logger *logger = start("events.log");
  note(logger, "started\n");
  stop(logger);
  note(logger, "stopped\n");
  free(logger);
  return 0;
}

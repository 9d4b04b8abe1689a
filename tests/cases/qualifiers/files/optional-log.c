// A log that is opened on first use is written without a test.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

static FILE *log_file;

static FILE *get_log(int is_wanted) {
  if (!is_wanted) return NULL;
  if (!log_file) log_file = fopen("log", "a");
  if (!log_file) return NULL;
  return log_file;
}

int main(int argc, char **argv) {
  for (int i = 0; i < argc; i++) {
    FILE *file = get_log(argc > 2);
    fputs(argv[i], file); // <- here
  }
  if (log_file) fclose(log_file);
}

// provides: warn warnx vwarn vwarnx err errx verr verrx
#include <err.h>
#include <errno.h>
#include <poolc/builtins.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put_program_name(void) {
  unsigned count = 0, bytes = 0;
  __poolc_wasi_args_sizes_get(&count, &bytes);
  char *block = calloc(bytes + 1, 1);
  if (!block) return;
  __poolc_wasi_args_get(block, bytes);
  char *slash = strrchr(block, '/');
  fprintf(stderr, "%s: ", slash ? slash + 1 : block);
  free(block);
}

static void report(const char *format, va_list list, int has_cause) {
  int error = errno;
  put_program_name();
  if (format) vfprintf(stderr, format, list);
  if (has_cause) fprintf(stderr, format ? ": %s" : "%s", strerror(error));
  fputc('\n', stderr);
  errno = error;
}

void vwarn(const char *format, va_list list) { report(format, list, 1); }
void vwarnx(const char *format, va_list list) { report(format, list, 0); }
void verr(int status, const char *format, va_list list) { vwarn(format, list), exit(status); }
void verrx(int status, const char *format, va_list list) { vwarnx(format, list), exit(status); }

void warn(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vwarn(format, list);
}

void warnx(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vwarnx(format, list);
}

void err(int status, const char *format, ...) {
  va_list list;
  va_start(list, format);
  verr(status, format, list);
}

void errx(int status, const char *format, ...) {
  va_list list;
  va_start(list, format);
  verrx(status, format, list);
}

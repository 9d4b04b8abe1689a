// provides: __assert_fail
#include <errno.h>
#include <poolc/builtins.h>

_Noreturn void abort(void);

static void say(const char *text) {
  unsigned length = 0, written;
  while (text[length]) length++;
  for (unsigned done = 0; done < length;) {
    int error = __poolc_wasi_fd_write(2, text + done, length - done, &written);
    if (error == EINTR || error == EAGAIN) continue;
    if (error || !written) return;
    done += written;
  }
}

_Noreturn void __assert_fail(const char *condition, const char *file, unsigned line, const char *function) {
  char digits[11] = "";
  int first = 10;
  do digits[--first] = '0' + line % 10;
  while (line /= 10);

  say(file);
  say(":");
  say(digits + first);
  say(": ");
  say(function);
  say(": Assertion `");
  say(condition);
  say("' failed.\n");
  abort();
}

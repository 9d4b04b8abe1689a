// provides: _exit sleep usleep getpid getppid getuid geteuid getgid getegid getpagesize sysconf sched_yield
#include "wasi.h"
#include <unistd.h>

void _exit(int status) { __poolc_exit(status); }

unsigned sleep(unsigned seconds) { return __poolc_wasi_sleep(seconds * 1000000000ull) ? seconds : 0; }
int usleep(unsigned microseconds) { return posix_result(__poolc_wasi_sleep(microseconds * 1000ull)); }

// WASI has no processes or users. The program is told that it is an ordinary child of an ordinary user.
pid_t getpid(void) { return 2; }
pid_t getppid(void) { return 1; }
uid_t getuid(void) { return 1000; }
uid_t geteuid(void) { return getuid(); }
gid_t getgid(void) { return 1000; }
gid_t getegid(void) { return getgid(); }

// No other thread waits for a turn.
int sched_yield(void) { return 0; }

int getpagesize(void) { return 4096; }

long sysconf(int name) {
  switch (name) {
  case _SC_CLK_TCK: return 100;
  case _SC_OPEN_MAX: return 1024;
  case _SC_VERSION: return _POSIX_VERSION;
  case _SC_PAGESIZE: return getpagesize();
  case _SC_NPROCESSORS_CONF:
  case _SC_NPROCESSORS_ONLN: return 1;
  default: return posix_result(EINVAL);
  }
}

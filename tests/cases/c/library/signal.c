// exit: 134
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static sigjmp_buf recovery;

static void report(int number) { printf("signal %d\n", number), fflush(stdout); }
static void detail(int number, siginfo_t *information, void *context) { printf("detail %d\n", information->si_signo); }
static void escape(int number) { siglongjmp(recovery, 0); }

int main(void) {
  printf("%d\n", signal(SIGINT, report) == SIG_DFL);
  raise(SIGINT), raise(SIGINT), raise(SIGCHLD);
  printf("%d\n", signal(SIGINT, SIG_IGN) == report);
  raise(SIGINT);
  printf("%d %d %d\n", signal(SIGKILL, report) == SIG_ERR, signal(999, report) == SIG_ERR, raise(-1));

  struct sigaction action = {.sa_flags = SA_SIGINFO | SA_RESETHAND}, previous;
  action.sa_sigaction = detail;
  sigaction(SIGUSR1, &action, NULL);
  sigset_t set, waiting;
  sigemptyset(&set), sigaddset(&set, SIGUSR1);
  sigprocmask(SIG_BLOCK, &set, NULL);
  raise(SIGUSR1);
  sigpending(&waiting);
  printf("pending %d %d\n", sigismember(&waiting, SIGUSR1), sigismember(&waiting, SIGUSR2));
  sigprocmask(SIG_UNBLOCK, &set, NULL);
  sigaction(SIGUSR1, NULL, &previous);
  printf("reset %d\n", previous.sa_handler == SIG_DFL);

  signal(SIGFPE, escape);
  switch (sigsetjmp(recovery, 1)) {
  case 0: raise(SIGFPE); break;
  case 1: puts("escaped");
  }
  signal(SIGABRT, report);
  abort();
}

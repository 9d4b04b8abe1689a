// provides: signal raise sigaction sigprocmask sigpending sigemptyset sigfillset sigaddset sigdelset sigismember
// provides: __poolc_ignore_signal __poolc_signal_error
// Only `sigprocmask` blocks signals. A running handler blocks none, so it may leave by `longjmp`.
#include <errno.h>
#include <poolc/builtins.h>
#include <signal.h>

extern void (*__poolc_at_abort)(void), (*__poolc_at_exit_flush)(void);

#define BIT(number) (1u << ((number) - 1))
#define UNCATCHABLE (BIT(SIGKILL) | BIT(SIGSTOP))
// No other process could continue a stopped one, so the signals that stop do nothing.
#define HARMLESS \
  (BIT(SIGCHLD) | BIT(SIGCONT) | BIT(SIGURG) | BIT(SIGWINCH) | BIT(SIGSTOP) | BIT(SIGTSTP) | BIT(SIGTTIN) | BIT(SIGTTOU))

static struct sigaction actions[NSIG];
static sigset_t blocked, pending;

// SIG_IGN and SIG_ERR are real functions, because an integer is no valid function pointer.
void __poolc_ignore_signal(int number) {}
void __poolc_signal_error(int number) {}

static int is_valid(int number) {
  if (number > 0 && number < NSIG) return 1;
  errno = EINVAL;
  return 0;
}

// Says whether the signal had a handler.
static int run_handler(int number) {
  struct sigaction action = actions[number];
  if (action.sa_flags & SA_RESETHAND) actions[number] = (struct sigaction){0};
  if (action.sa_flags & SA_SIGINFO && action.sa_sigaction) {
    siginfo_t information = {.si_signo = number};
    action.sa_sigaction(number, &information, NULL);
    return 1;
  }
  if (action.sa_handler) action.sa_handler(number);
  return action.sa_handler != SIG_DFL;
}

static void run_abort_handler(void) { run_handler(SIGABRT); }

int raise(int number) {
  if (number == 0) return 0;
  if (!is_valid(number)) return -1;
  if (blocked & BIT(number)) {
    pending |= BIT(number);
  } else if (!run_handler(number) && !(HARMLESS & BIT(number))) {
    if (__poolc_at_exit_flush) __poolc_at_exit_flush();
    __poolc_exit(128 + number);
  }
  return 0;
}

int sigaction(int number, const struct sigaction *action, struct sigaction *previous) {
  if (!is_valid(number)) return -1;
  if (action && UNCATCHABLE & BIT(number)) return errno = EINVAL, -1;
  struct sigaction old = actions[number];
  if (action) actions[number] = *action;
  if (previous) *previous = old;
  __poolc_at_abort = run_abort_handler;
  return 0;
}

void (*signal(int number, void (*handler)(int)))(int) {
  struct sigaction action = {.sa_handler = handler};
  return sigaction(number, &action, &action) == 0 ? action.sa_handler : SIG_ERR;
}

int sigprocmask(int how, const sigset_t *set, sigset_t *previous) {
  sigset_t old = blocked;
  if (set) {
    if (how < SIG_BLOCK || how > SIG_SETMASK) return errno = EINVAL, -1;
    blocked = (how == SIG_BLOCK ? old | *set : how == SIG_UNBLOCK ? old & ~*set : *set) & ~UNCATCHABLE;
  }
  if (previous) *previous = old;
  while (pending & ~blocked) {
    int number = __poolc_ctz(pending & ~blocked) + 1;
    pending &= ~BIT(number);
    raise(number);
  }
  return 0;
}

int sigpending(sigset_t *set) { return *set = pending, 0; }
int sigemptyset(sigset_t *set) { return *set = 0, 0; }
int sigfillset(sigset_t *set) { return *set = ~0u, 0; }
int sigaddset(sigset_t *set, int number) { return is_valid(number) ? (*set |= BIT(number), 0) : -1; }
int sigdelset(sigset_t *set, int number) { return is_valid(number) ? (*set &= ~BIT(number), 0) : -1; }
int sigismember(const sigset_t *set, int number) { return is_valid(number) ? (*set & BIT(number)) != 0 : -1; }

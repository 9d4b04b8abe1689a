// provides: atexit at_quick_exit quick_exit
#include <poolc/builtins.h>

extern void (*__poolc_at_exit_functions)(void);

struct handler {
  void (*function)(void);
  struct handler *earlier;
};

static struct handler *exit_handlers, *quick_exit_handlers;

static int push(struct handler **stack, void (*function)(void)) {
  struct handler *handler = __poolc_malloc(sizeof *handler);
  if (!handler) return -1;
  handler->function = function;
  handler->earlier = *stack;
  *stack = handler;
  return 0;
}

// Each handler leaves the stack before it runs, because it may add others or call `exit`.
static void run(struct handler **stack) {
  while (*stack) {
    struct handler *handler = *stack;
    *stack = handler->earlier;
    handler->function();
  }
}

static void run_exit_handlers(void) { run(&exit_handlers); }

int atexit(void (*function)(void)) {
  __poolc_at_exit_functions = run_exit_handlers;
  return push(&exit_handlers, function);
}

int at_quick_exit(void (*function)(void)) { return push(&quick_exit_handlers, function); }

_Noreturn void quick_exit(int status) {
  run(&quick_exit_handlers);
  __poolc_exit(status);
}

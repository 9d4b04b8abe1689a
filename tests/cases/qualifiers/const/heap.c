// A parameter that is stored on the heap and only read from there could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `amount` of `schedule` could point to `const`
#include <stdlib.h>

struct task { int *counter; const int *amount; };

struct task *schedule(int *counter, int *amount) { // <- here
  struct task *task = malloc(sizeof *task);
  task->counter = counter;
  task->amount = amount;
  return task;
}

int main(void) {
  int done = 0, batch = 4;
  struct task *task = schedule(&done, &batch);
  *task->counter += *task->amount;
  return done;
}

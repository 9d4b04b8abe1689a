// A parameter that is stored on the heap and written from there cannot be `const`.
// poolc: check --qualifiers const
// stderr: ^$
#include <stdlib.h>

struct task { int *counter; const int *amount; };

struct task *schedule(int *counter, const int *amount) {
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

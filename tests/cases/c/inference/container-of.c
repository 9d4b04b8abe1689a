// An intrusive list with a separate head, and a struct that is reached from its last field.
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))
#define kernel_container_of(pointer, type, member) \
  ({ const __typeof__(((type *)0)->member) *inner = (pointer); (type *)((char *)inner - offsetof(type, member)); })

struct hook { struct hook *previous, *next; };
struct task { const char *name; struct hook all; int priority; struct hook ready; };

static void push(struct hook *head, struct hook *hook) {
  *hook = (struct hook){head->previous, head};
  head->previous->next = hook;
  head->previous = hook;
}

struct counted { int count; char *text; double value; };
static int count_of(double *value) { return container_of(value, struct counted, value)->count; }

int main(void) {
  struct hook all = {&all, &all}, ready = {&ready, &ready};
  static const char *names[] = {"boot", "idle", "shell"};
  for (int i = 0; i < 3; i++) {
    struct task *task = malloc(sizeof *task);
    task->name = names[i];
    task->priority = 10 * i;
    push(&all, &task->all);
    if (i != 1) push(&ready, &task->ready);
  }
  for (struct hook *at = all.next; at != &all; at = at->next) puts(container_of(at, struct task, all)->name);
  for (struct hook *at = ready.previous; at != &ready; at = at->previous)
    printf("%d\n", kernel_container_of(at, struct task, ready)->priority);
  struct counted counted = {7, "seven", 7.0};
  printf("%d\n", count_of(&counted.value));
}

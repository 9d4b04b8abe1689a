#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct link { struct link *next; };
struct task { int id; struct link link; double weight; };
struct old_text { int length; char text[1]; };
struct new_text { int length; char text[]; };

#define TASK_OF(p) ((struct task *)((char *)(p) - offsetof(struct task, link)))
#define OWNER(p, type, member) ({ const void *part = (p); (type *)(part - (size_t)&((type *)0)->member); })

int main(void) {
  struct task tasks[3] = {{1, {&tasks[2].link}}, {2}, {3, {&tasks[1].link}}};
  for (struct link *at = &tasks[0].link; at; at = at->next) printf("%d%d ", TASK_OF(at)->id, OWNER(at, struct task, link)->id);

  int row[6] = {0, 1, 2, 3, 4, 5}, *last = row + 5, plain = 1;
  unsigned back = 2;
  long long wide = -4;
  *&plain += 1;
  printf("%d %d %d %d %d\n", *(last - back), last[wide], 2[row], (int)(row - last), plain);

  struct old_text *old = malloc(sizeof *old + 10);
  struct new_text *new = malloc(sizeof *new + 10);
  strcpy(old->text, "old style");
  memcpy(new->text, old->text, 10);
  memmove(memset(new->text, 'n', 1), "new", 3);
  printf("%c %s\n", old->text[8], new->text);

  struct task copy;
  void *(*copier)(void *, const void *, size_t) = memcpy;
  memcpy(&copy, tasks, sizeof copy);
  copier(row, row + 3, 2 * sizeof *row);
  printf("%d %d %d\n", TASK_OF(copy.link.next)->id, row[1], (int)(size_t)&((struct task *)0)[2].weight);
}

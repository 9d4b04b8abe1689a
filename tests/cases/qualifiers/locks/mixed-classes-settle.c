// Calls that merge their states follow mutexes of two classes side by side. The only report is the real one.
// poolc: check --qualifiers locks
// exit: 1
// stderr: ^error\[qualifier\]: argument 1 of `pthread_mutex_unlock`
#include <pthread.h>
#include <stdlib.h>

typedef pthread_mutex_t Mutex;
struct node { Mutex *shared, own; };

static Mutex *new_mutex(void) {
  Mutex *mutex = malloc(sizeof *mutex);
  pthread_mutex_init(mutex, 0);
  return mutex;
}

static struct node *new_node(void) {
  struct node *node = malloc(sizeof *node);
  node->shared = new_mutex();
  pthread_mutex_init(&node->own, 0);
  return node;
}

static void replace(Mutex *old, Mutex **slot, struct node *node) {
  *slot = new_mutex();
  pthread_mutex_unlock(old); // <- here
}

static void churn(Mutex **slot, struct node *node) {
  while (rand() % 2)
    if (rand() % 2) replace(*slot, &node->shared, node);
}

static Mutex *table[3];
static struct node *head;

int main(void) {
  table[0] = new_mutex();
  table[1] = new_mutex();
  head = new_node();
  for (int i = 0; i < 3; i++) churn(&table[i], head);
}

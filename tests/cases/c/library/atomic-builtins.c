// oracle: gcc
#include <stdio.h>

static int evaluated;
#define ONCE(x) (evaluated++, (x))
#define SHOW(x) (evaluated = 0, result = (x), printf("%lld %d %d\n", result, small, evaluated))
#define ALL(op) \
  SHOW(__atomic_fetch_##op(ONCE(&small), ONCE(0x5a), ONCE(__ATOMIC_RELAXED))); \
  SHOW(__atomic_##op##_fetch(ONCE(&small), ONCE(0xc3), ONCE(__ATOMIC_SEQ_CST))); \
  SHOW(__sync_fetch_and_##op(ONCE(&small), ONCE(0x36))); \
  SHOW(__sync_##op##_and_fetch(ONCE(&small), ONCE(0x1f1)))

struct node {
  struct node *next;
  int value;
};

int main(void) {
  long long result;
  volatile unsigned char small = 200;
  unsigned char other = 1, third = 77;
  ALL(add); ALL(sub); ALL(xor); ALL(and); ALL(or); ALL(nand);
  SHOW((__atomic_store_n(ONCE(&small), ONCE(7), ONCE(__ATOMIC_RELEASE)), 0));
  SHOW(__atomic_load_n(ONCE((const volatile unsigned char *)&small), ONCE(__ATOMIC_ACQUIRE)));
  SHOW(__atomic_exchange_n(ONCE(&small), ONCE(9), ONCE(__ATOMIC_ACQ_REL)));
  for (int i = 0; i < 2; i++) {
    SHOW(__atomic_compare_exchange_n(ONCE(&small), ONCE(&other), ONCE(3), 0, ONCE(5), ONCE(5)));
  }
  for (int i = 0; i < 2; i++) SHOW(__atomic_compare_exchange(ONCE(&small), ONCE(&other), ONCE(&third), 0, 5, 5));
  for (int i = 0; i < 2; i++) SHOW(__sync_val_compare_and_swap(ONCE(&small), ONCE(77), ONCE(-1)));
  for (int i = 0; i < 2; i++) SHOW(__sync_bool_compare_and_swap(ONCE(&small), ONCE(-1), ONCE(4)));
  SHOW(__sync_lock_test_and_set(ONCE(&small), ONCE(1)));
  SHOW((__sync_lock_release(ONCE(&small)), 0));
  for (int i = 0; i < 2; i++) SHOW(__atomic_test_and_set(ONCE(&small), __ATOMIC_CONSUME));
  SHOW((__atomic_clear(ONCE(&small), __ATOMIC_RELEASE), 0));
  SHOW(__sync_add_and_fetch(&small, __sync_fetch_and_add(&third, 1) + __atomic_load_n(&third, 0)));
  __sync_synchronize(), __atomic_thread_fence(__ATOMIC_SEQ_CST), __atomic_signal_fence(__ATOMIC_SEQ_CST);
  _Static_assert(__atomic_always_lock_free(sizeof(int), 0), "");

  struct node nodes[2] = {{0, 1}, {0, 2}}, *top = NULL;
  for (struct node *node = nodes; node < nodes + 2; node++) {
    while (!__atomic_compare_exchange_n(&top, &node->next, node, 1, __ATOMIC_RELEASE, __ATOMIC_RELAXED)) {}
  }
  printf("%d\n", __atomic_exchange_n(&top, 0, __ATOMIC_ACQUIRE)->next->value);
  printf("%d\n", __sync_bool_compare_and_swap(&top, NULL, nodes));
  printf("%d\n", __atomic_add_fetch(&top, sizeof *top, __ATOMIC_RELAXED)->value);

  struct { short x, y; } a = {1, 2}, b = {3, 4}, c;
  __atomic_exchange(&a, &b, &c, __ATOMIC_SEQ_CST);
  __atomic_load(&a, &b, __ATOMIC_SEQ_CST);
  __atomic_store(&a, &c, __ATOMIC_SEQ_CST);
  long long large = 1LL << 40;
  printf("%d %d %d %lld\n", a.y, b.y, c.y, __sync_sub_and_fetch(&large, 1));
}

#include <stdatomic.h>
#include <stdio.h>
#include <tgmath.h>

#define TYPE(x) _Generic(x, float: "float", double: "double", long double: "long double", default: "integer")

int main(void) {
  printf("%s, %s, %s, %s\n", TYPE(sqrt(2.0f)), TYPE(sqrt(2)), TYPE(pow(2.0f, 2)), TYPE(fma(1.0f, 1.0, 1.0L)));
  printf("%s, %s, %g\n", TYPE(ldexp(1.0f, 2)), TYPE(lround(1.0f)), fabs(cos(pow(2, 3.0f))));

  atomic_int count = 5;
  atomic_flag flag = ATOMIC_FLAG_INIT;
  int expected = 1;
  printf("%d ", atomic_fetch_add(&count, 2));
  printf("%d ", atomic_compare_exchange_strong(&count, &expected, 9));
  printf("%d ", atomic_compare_exchange_strong(&count, &expected, 9));
  printf("%d ", atomic_flag_test_and_set(&flag));
  printf("%d %d\n", atomic_flag_test_and_set(&flag), atomic_load_explicit(&count, memory_order_relaxed));
}

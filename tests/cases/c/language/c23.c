// What poolc takes from C23.
// oracle: clang -std=gnu23
#include <stdio.h>

enum byte : unsigned char { LOW = 1, HIGH = 255 };
static_assert(alignof(double) == 8);
constexpr int size = 0b11;

[[nodiscard]] static bool is_null([[maybe_unused]] int unused, int *pointer) { return pointer == nullptr; }
static int second(int, int value) { return value; }

int main() {
  bool yes = 42;
  alignas(8) int items[size] = {}, scalar = {};
  auto half = 0.5;
  typeof_unqual(size) million = 1'000'000;
  million++;
  printf("%d %d %d %d %zu\n", yes == true, is_null(0, nullptr), is_null(0, items), second(1, 2), sizeof HIGH);
  switch (scalar) {
  case 0:
    int inside = items[2] + 1;
    printf("%d %g %d\n", inside, half, million);
    [[fallthrough]];
  default:
  }
}

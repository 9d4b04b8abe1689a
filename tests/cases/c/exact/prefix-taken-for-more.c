// A local that is only a prefix has no room for the rest of the larger struct.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: error\[object-bounds\]: read of 4 bytes at offset 4
struct Base { int kind; };
struct Derived { struct Base base; int extra; };
int main(int argc, char **argv) {
  struct Base base = {1};
  struct Derived derived = {{2}, 0};
  struct Base *either = argc > 1 ? &derived.base : &base;
  return ((struct Derived *)either)->extra; // <- here
}

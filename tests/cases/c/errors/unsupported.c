// poolc: check
// exit: 1
// stderr: error\[unsupported\]
double _Complex root; // <- here
unsigned __int128 wide; // <- here
typedef int lanes __attribute__((vector_size(16))); // <- here

int main(void) {
  __asm__("nop"); // <- here
  int inner(int x) { return x; } // <- here
  return __builtin_return_address(0) != 0; // <- here
}

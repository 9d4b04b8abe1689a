// A pointer whose initialiser is jumped over is null.
// exit: 134
int x;
int main(void) {
  goto use;
  int *p = &x;
use:
  return *p; // <- here
}

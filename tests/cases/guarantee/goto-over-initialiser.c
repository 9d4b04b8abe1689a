// A pointer whose initialiser is jumped over is null.
// exit: 134
// stderr: error\[uninit-pointer\]
int x;
int main(void) {
  goto use;
  int *p = &x;
use:
  return *p; // <- here
}

// A fault is reported where the whole lvalue starts.
// exit: 134
// stderr: error\[uninit-pointer\]
// stderr: fault-at-lvalue\.c:10:14
struct inner { int items[4]; };
struct outer { int first; struct inner inner; } *nothing;

int main(int argc, char **argv) {
  if (argc > 5) nothing = __builtin_malloc(sizeof *nothing);
  return 1 + (*nothing).inner.items[argc];
}

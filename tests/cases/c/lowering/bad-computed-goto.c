// exit: 134
// stderr: error\[bad-jump\]
int main(int argc, char **argv) {
  char *target = &&only;
  goto *(target + 100 * argc); // <- here
only:
  return 0;
}

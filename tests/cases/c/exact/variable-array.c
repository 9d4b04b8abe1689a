// A variable array ends with its block.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: error\[use-after-free\]: write of 4 bytes at offset 8 of a local object of 12 bytes
int main(int argc, char **argv) {
  int *kept = 0;
  for (int round = 0; round < 2; round++) {
    int row[argc + 2];
    if (kept) kept[2] = 1; // <- here
    kept = row;
  }
}

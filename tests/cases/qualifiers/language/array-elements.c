// A qualifier on an array is about its elements.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

$secret int pins[2][4];
int widths[2][4];
void emit($public int value);

void dump(int row) {
  emit(pins[row][0]); // <- here
}

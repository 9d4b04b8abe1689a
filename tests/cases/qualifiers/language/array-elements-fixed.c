// A qualifier on one array leaves another alone.
// poolc: check --lattice parts/secrecy.lattice

$secret int pins[2][4];
int widths[2][4];
void emit($public int value);

void dump(int row) {
  emit(widths[row][0]);
}

// A qualifier is declared twice in one order.
// poolc: check --lattice parts/duplicate-name.lattice
// exit: 1
// stderr: error\[lattice\]
// stderr: duplicate-name\.lattice:4:

int main(void) { return 0; }

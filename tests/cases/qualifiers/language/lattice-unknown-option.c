// An option of an order is not one of the three.
// poolc: check --lattice parts/unknown-option.lattice
// exit: 1
// stderr: error\[lattice\]
// stderr: unknown-option\.lattice:1:

int main(void) { return 0; }

// A qualifier is declared in two orders.
// poolc: check --lattice parts/name-in-two-orders.lattice
// exit: 1
// stderr: error\[lattice\]
// stderr: name-in-two-orders\.lattice:5:

int main(void) { return 0; }

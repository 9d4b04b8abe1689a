// An order has a cycle of three qualifiers.
// poolc: check --lattice parts/cycle.lattice
// exit: 1
// stderr: error\[lattice\]
// stderr: cycle\.lattice:[5-7]:

int main(void) { return 0; }

// A sign is not one of the three.
// poolc: check --lattice parts/unknown-sign.lattice
// exit: 1
// stderr: error\[lattice\]
// stderr: unknown-sign\.lattice:2:

int main(void) { return 0; }

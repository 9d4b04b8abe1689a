// An attribute of a qualifier is not one of the three.
// poolc: check --lattice parts/unknown-attribute.lattice
// exit: 1
// stderr: error\[lattice\]
// stderr: unknown-attribute\.lattice:3:

int main(void) { return 0; }

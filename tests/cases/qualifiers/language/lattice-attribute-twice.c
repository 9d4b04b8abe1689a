// A qualifier has two signs.
// poolc: check --lattice parts/attribute-twice.lattice
// exit: 1
// stderr: error\[lattice\]: `sign` is given twice
// stderr: attribute-twice\.lattice:4:

int main(void) { return 0; }

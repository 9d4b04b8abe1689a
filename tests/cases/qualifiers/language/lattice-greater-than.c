// A relation is written with `>`.
// poolc: check --lattice parts/greater-than.lattice
// exit: 1
// stderr: error\[lattice\]: only `<` is accepted
// stderr: greater-than\.lattice:4:

int main(void) { return 0; }

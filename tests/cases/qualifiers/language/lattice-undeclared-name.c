// An inequality names a qualifier that is not declared.
// poolc: check --lattice parts/undeclared-name.lattice
// exit: 1
// stderr: error\[lattice\]
// stderr: undeclared-name\.lattice:4:

int main(void) { return 0; }

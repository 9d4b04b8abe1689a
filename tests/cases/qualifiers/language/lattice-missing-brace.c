// The file ends before the brace that closes an order.
// poolc: check --lattice parts/missing-brace.lattice
// exit: 1
// stderr: error\[lattice\]
// stderr: missing-brace\.lattice:\d+:

int main(void) { return 0; }

// Foster, Figure 3.2, the rule for functions: one that asks more of its argument cannot stand in. Rejected.
// poolc: check --lattice parts/trust.lattice
// exit: 1
// stderr: error\[qualifier\]

$suspect int receive(void);
void handle($trusted int code);

void serve(void) {
  void (*handler)(int) = handle;
  handler(receive()); // <- here
}

// Foster, Figure 3.2, the rule for functions: one that asks less of its argument can stand in. Accepted.
// poolc: check --lattice parts/trust.lattice

$suspect int receive(void);
void handle($suspect int code);

void serve(void) {
  void (*handler)(int) = handle;
  handler(receive());
}

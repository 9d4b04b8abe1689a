// Foster, Figure 3.2, the rule for integers: a value may move up the order. Accepted.
// poolc: check --lattice parts/trust.lattice

$suspect int requested;
$trusted int granted;

void settle(void) {
  requested = granted;
}

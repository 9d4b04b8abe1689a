// Foster, Figure 3.2, the rule for integers: a value cannot move down the order. Rejected.
// poolc: check --lattice parts/trust.lattice
// exit: 1
// stderr: error\[qualifier\]

$suspect int requested;
$trusted int granted;

void settle(void) {
  granted = requested; // <- here
}

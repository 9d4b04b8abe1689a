// A plain cast keeps the qualifier.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

$secret long account_number(void);
void emit($public int value);

void receipt(void) {
  emit((int)account_number()); // <- here
}

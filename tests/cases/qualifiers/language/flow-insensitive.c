// In a flow-insensitive order, a later assignment does not clean a variable.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

$secret int pin(void);
void emit($public int value);

void prompt(void) {
  int entry = pin();
  entry = 0;
  emit(entry); // <- here
}

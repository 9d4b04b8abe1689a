// A cast that names a qualifier is trusted.
// poolc: check --lattice parts/secrecy.lattice

$secret long account_number(void);
void emit($public int value);

void receipt(void) {
  emit(($public int)(account_number() % 100));
}

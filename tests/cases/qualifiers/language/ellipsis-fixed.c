// A qualifier on `...` does not hold for the named parameters.
// poolc: check --lattice parts/secrecy.lattice

int record(int owner, $public ...);
$secret int card_number(void);

void pay(void) {
  record(card_number(), 25, 0);
}

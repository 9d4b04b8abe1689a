// A qualifier on `...` holds for every further argument.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

int record(int owner, $public ...);
$secret int card_number(void);

void pay(void) {
  record(0, 25, card_number()); // <- here
}

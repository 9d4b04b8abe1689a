// One file holds both kinds of order, and one type has a qualifier of each.
// poolc: check --lattice parts/two-orders.lattice
// exit: 1
// stderr: error\[qualifier\]

$public $draft int compose(void);
void post($public $signed int letter);

void write_home(void) {
  int letter = compose();
  post(letter); // <- here
}

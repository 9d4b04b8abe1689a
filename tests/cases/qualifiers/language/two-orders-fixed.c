// A value satisfies a flow-insensitive qualifier and a flow-sensitive one together.
// poolc: check --lattice parts/two-orders.lattice

$public $draft int compose(void);
void post($public $signed int letter);

void write_home(void) {
  int letter = compose();
  change_type(letter, $signed int);
  post(letter);
}

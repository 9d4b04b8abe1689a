// One program passes its check and runs.
// poolc: check --lattice parts/secrecy.lattice
// poolc: run
// oracle: none, other compilers have no such qualifiers

static $secret int pin = 1234;

static int status($public int is_wrong) { return is_wrong; }

int main(void) { return status(($public int)(pin != 1234)); }

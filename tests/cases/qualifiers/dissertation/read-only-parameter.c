// Foster, section 3.6: two references go to a function that only reads. Rejected by the basic rule, accepted by Figure
// 3.10. poolc accepts it without `const`, since callers stay apart.
// poolc: check --lattice parts/trust.lattice

static int peek(int *cell) { return *cell; }

$suspect int reading;
$trusted int threshold;

int is_over(void) { return peek(&reading) > peek(&threshold); }

// Foster, Figure 3.1: two orders combine, and neither constrains the other. Accepted.
// poolc: check --lattice parts/trust.lattice --lattice parts/access.lattice

void overwrite($trusted $writable int *cell);
void inspect($trusted int *cell);
void scribble($writable int *cell);

$frozen int limit;
$suspect int guess;

void update(void) {
  inspect(&limit);
  scribble(&guess);
}

// Foster, Figure 3.1: two orders combine, and a value must satisfy both. Rejected, by the second alone.
// poolc: check --lattice parts/trust.lattice --lattice parts/access.lattice
// exit: 1
// stderr: error\[qualifier\]

void overwrite($trusted $writable int *cell);
void inspect($trusted int *cell);
void scribble($writable int *cell);

$frozen int limit;
$suspect int guess;

void update(void) {
  inspect(&limit);
  scribble(&guess);
  overwrite(&limit); // <- here
}

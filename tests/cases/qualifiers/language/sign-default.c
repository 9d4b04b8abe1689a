// The default sign is `eq`, so a qualifier is both a source and a sink.
// poolc: check --lattice parts/units.lattice
// exit: 1
// stderr: error\[qualifier\]

$metres double altitude(void);
void set_ceiling($feet double height);

void climb(void) {
  double height = altitude();
  set_ceiling(1000.0);
  set_ceiling(height); // <- here
}

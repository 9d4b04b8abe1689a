// Values of the same `eq` qualifier, and values of none, mix freely.
// poolc: check --lattice parts/units.lattice

$metres double altitude(void);
void set_ceiling($metres double height);

void climb(void) {
  double height = altitude();
  set_ceiling(1000.0);
  set_ceiling(height);
}

// The default level is `value`, so a qualifier follows the value into a copy.
// poolc: check --lattice parts/memory-value.lattice
// exit: 1
// stderr: error\[qualifier\]

$rom int factory_setting = 5;
void patch($ram int *cell);

void calibrate(void) {
  int copy = factory_setting;
  patch(&copy); // <- here
}

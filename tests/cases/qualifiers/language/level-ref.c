// With `level = ref` a qualifier is about the location, and follows its address.
// poolc: check --lattice parts/memory-ref.lattice
// exit: 1
// stderr: error\[qualifier\]

$rom int factory_setting = 5;
void patch($ram int *cell);

void calibrate(void) {
  int *cell = &factory_setting;
  patch(cell); // <- here
}

// With `level = ref` a qualifier does not follow the value into a copy.
// poolc: check --lattice parts/memory-ref.lattice

$rom int factory_setting = 5;
void patch($ram int *cell);

void calibrate(void) {
  int copy = factory_setting;
  int *cell = &copy;
  patch(cell);
}

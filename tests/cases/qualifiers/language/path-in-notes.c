// The notes name the lines by which a value gets from the source to the sink.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

$secret int pin(void);
void emit($public int value);
static int remembered;

void remember(void) {
  remembered = pin(); // <- here
}

void recall(void) {
  int copy = remembered; // <- here
  emit(copy); // <- here
}

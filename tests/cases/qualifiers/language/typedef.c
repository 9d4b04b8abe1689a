// A typedef carries its qualifier.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

typedef unsigned word;
typedef $secret word key;
void emit($public word value);

void dump(key master) {
  word copy = master;
  word version = 2;
  emit(copy); // <- here
}

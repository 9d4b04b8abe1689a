// Two uses of a typedef without a qualifier do not share one.
// poolc: check --lattice parts/secrecy.lattice

typedef unsigned word;
typedef $secret word key;
void emit($public word value);

void dump(key master) {
  word copy = master;
  word version = 2;
  emit(version);
}

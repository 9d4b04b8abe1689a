// A qualifier on a member holds in every instance.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

struct user { int id; $secret int pin; };
void emit($public int value);

void list(const struct user *user) {
  emit(user->id);
  emit(user->pin); // <- here
}

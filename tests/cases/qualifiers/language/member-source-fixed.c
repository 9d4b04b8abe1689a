// A qualifier on one member leaves the others alone.
// poolc: check --lattice parts/secrecy.lattice

struct user { int id; $secret int pin; };
void emit($public int value);

void list(const struct user *user) {
  emit(user->id);
}

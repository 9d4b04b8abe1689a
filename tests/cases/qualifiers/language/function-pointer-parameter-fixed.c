// The other parameter of a function pointer's type takes any value.
// poolc: check --lattice parts/secrecy.lattice

typedef void (*sender)($public int channel, int payload);
$secret int token(void);

void log_in(sender send) {
  send(1, token());
}

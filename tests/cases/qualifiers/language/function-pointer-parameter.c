// A parameter of a function pointer's type is a sink.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

typedef void (*sender)($public int channel, int payload);
$secret int token(void);

void log_in(sender send) {
  send(token(), 1); // <- here
}

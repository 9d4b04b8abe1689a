// Foster, Figure 6.9, the checked states: a stream open for input is no stream for output. Rejected.
// poolc: check --lattice parts/stream.lattice
// exit: 1
// stderr: error\[qualifier\]

struct port;
$input struct port *attach(void);
int get($input struct port *port);
void put($output struct port *port, int byte);
void detach($live struct port *port);

void echo(void) {
  struct port *port = attach();
  int byte = get(port);
  put(port, byte); // <- here
  detach(port);
}

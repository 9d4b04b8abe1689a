// Foster, Figure 6.9, the checked states: a stream open both ways serves for either, and any open one can be shut.
// Accepted.
// poolc: check --lattice parts/stream.lattice

struct port;
$duplex struct port *attach(void);
int get($input struct port *port);
void put($output struct port *port, int byte);
void detach($live struct port *port);

void echo(void) {
  struct port *port = attach();
  int byte = get(port);
  put(port, byte);
  detach(port);
}

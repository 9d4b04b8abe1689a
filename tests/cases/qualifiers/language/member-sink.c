// An assignment to a member must respect its qualifier.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

struct packet { $public int header; int sealed; };
$secret int nonce(void);

void fill(struct packet *packet) {
  packet->header = nonce(); // <- here
}

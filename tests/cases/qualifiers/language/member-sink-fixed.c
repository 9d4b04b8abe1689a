// The member without a qualifier takes any value.
// poolc: check --lattice parts/secrecy.lattice

struct packet { $public int header; int sealed; };
$secret int nonce(void);

void fill(struct packet *packet) {
  packet->header = 1;
  packet->sealed = nonce();
}

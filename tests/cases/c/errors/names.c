// poolc: check
// exit: 1
// stderr: error\[c-type\]
struct node { int value; struct node *next; };
node *head; // <- here
size_t length; // <- here
typedef int number;

int main(void) {
  int counter = 0;
  countr++; // <- here
  countr--;
  int counter; // <- here
  node *other = head->next;
  struct node n, *p = NULL; // <- here
  n.vaule = 1; // <- here
  p.value = 1; // <- here
  n->value = 1; // <- here
  counter.value = 1; // <- here
  goto end; // <- here
}

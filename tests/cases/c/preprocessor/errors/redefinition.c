// poolc: check
// stderr: \Awarning\[c-warning\]: the macro `SIZE` is defined again
#define SAME(x) (x)
#define SAME(x) (x)
#define SIZE 1
#define SIZE 2 // <- here
int main(void) {}

// poolc: check
// exit: 1
// stderr: error\[link\]: `nowhere` is undefined
extern int nowhere;
int *pointer = &nowhere; // <- here

int main(void) { return *pointer; }

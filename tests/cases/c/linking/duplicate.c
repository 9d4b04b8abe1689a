// poolc: check parts/across-files.c
// exit: 1
// stderr: error\[link\]: `initialised` is defined twice
// stderr: across-files\.c:1:
int initialised = 5; // <- here

int main(void) { return 0; }

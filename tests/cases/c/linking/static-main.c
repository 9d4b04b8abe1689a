// poolc: check
// exit: 1
// stderr: error\[link\]: the program has no `main` function
static int main(void) { return 0; } // <- here

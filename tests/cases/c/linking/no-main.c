// poolc: check
// exit: 1
// stderr: error\[link\]: the program has no `main` function
int helper(void) { return 0; }

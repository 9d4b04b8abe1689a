// poolc: check
// exit: 1
// stderr: error\[link\]: `fork` is undefined: .* other processes
int fork(void);

int main(void) {
  return fork(); // <- here
}

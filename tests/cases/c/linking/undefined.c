// poolc: check
// exit: 1
// stderr: error\[link\]: `missing` is undefined
int missing(void);

int main(void) {
  return missing(); // <- here
}

// poolc: check
// exit: 1
// stderr: error\[link\]: `pthread_create` is undefined: threads are not supported
int pthread_create();

int main(void) {
  return pthread_create(0, 0, 0, 0); // <- here
}

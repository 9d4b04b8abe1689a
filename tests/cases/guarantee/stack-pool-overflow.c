// A store cannot leave a stack pool.
// exit: 134
// stderr: error\[pool-bounds\]
int main(int argc, char **argv) {
  int local[4] = {0};
  local[argc * 100] = 1; // <- here
  return local[0];
}

// Foster, section 4.4: state that only a function can name still passes from one call to the next. Rejected.
// poolc: check --lattice parts/letters.lattice
// exit: 1
// stderr: error\[qualifier\]

static void use_token(void) {
  static $a int token;
  assert_type(token, $a int); // <- here
  token = ($b int)1;
}

int main(void) {
  use_token();
  use_token();
  return 0;
}

// Foster, section 4.4: state that only a function can name is back as it was for the next call. Accepted.
// poolc: check --lattice parts/letters.lattice

static void use_token(void) {
  static $a int token;
  assert_type(token, $a int);
  token = ($b int)1;
  token = ($a int)0;
}

int main(void) {
  use_token();
  use_token();
  return 0;
}

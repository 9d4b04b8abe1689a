// provides: atoi atol atoll
int isspace(int), isdigit(int);

// A number that is too large wraps around.
long long atoll(const char *text) {
  while (isspace(*text)) text++;
  int is_negative = *text == '-';
  if (is_negative || *text == '+') text++;
  unsigned long long size = 0;
  for (; isdigit(*text); text++) size = size * 10 + (*text - '0');
  return is_negative ? -size : size;
}

int atoi(const char *text) { return atoll(text); }
long atol(const char *text) { return atoll(text); }

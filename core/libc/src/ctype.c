// provides: isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit
// provides: tolower toupper isascii toascii _tolower _toupper
// Ranges instead of a table, so that any `int` is a valid argument.

static int within(int c, int first, int last) { return (unsigned)c - first <= (unsigned)(last - first); }

int isdigit(int c) { return within(c, '0', '9'); }
int islower(int c) { return within(c, 'a', 'z'); }
int isupper(int c) { return within(c, 'A', 'Z'); }
int isalpha(int c) { return within(c | 32, 'a', 'z'); }
int isalnum(int c) { return isalpha(c) | isdigit(c); }
int isxdigit(int c) { return isdigit(c) | within(c | 32, 'a', 'f'); }
int isblank(int c) { return (c == ' ') | (c == '\t'); }
int isspace(int c) { return (c == ' ') | within(c, '\t', '\r'); }
int iscntrl(int c) { return within(c, 0, 31) | (c == 127); }
int isprint(int c) { return within(c, ' ', '~'); }
int isgraph(int c) { return within(c, '!', '~'); }
int ispunct(int c) { return isgraph(c) && !isalnum(c); }
int isascii(int c) { return within(c, 0, 127); }

int tolower(int c) { return c | isupper(c) << 5; }
int toupper(int c) { return c ^ islower(c) << 5; }
int _tolower(int c) { return tolower(c); }
int _toupper(int c) { return toupper(c); }
int toascii(int c) { return c & 127; }

// A write two calls away counts.
// poolc: check --qualifiers const
// stderr: ^$

struct account { int balance; };

static int balance(const struct account *account) { return account->balance; }
static void adjust(struct account *account, int amount) { account->balance += amount; }
static void charge(struct account *account, int amount) { adjust(account, -amount); }

int is_overdrawn(const struct account *account) {
  return balance(account) < 0;
}

void charge_fee(struct account *account) { charge(account, 5); }

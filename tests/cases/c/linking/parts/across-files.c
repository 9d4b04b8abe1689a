int shared, initialised = 4, buffer[100], table[] = {10, 20, 30}, pointed_at;
static int private = 2;

int overridden(void) { return private; }
int other_name(void) __attribute__((alias("overridden")));
extern inline int inlined(void) { return 5; }
int *address(void) { return &pointed_at; }
void change(void) { shared = 3, buffer[1] = 9, buffer[99] = 1; }

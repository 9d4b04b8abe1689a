// Nothing needs this member, so its `main` must not clash with the program's.
int main(void) { return 1; }

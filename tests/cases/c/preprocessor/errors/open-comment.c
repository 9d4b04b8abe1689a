// poolc: check
// exit: 1
// stderr: error\[syntax\]: this comment has no closing
/* It begins // <- here
int main(void) {}

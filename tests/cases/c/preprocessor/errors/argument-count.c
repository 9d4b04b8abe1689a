// poolc: check
// exit: 1
// stderr: error\[preprocess\]: the macro `MAX` takes 2 arguments, but is given 3
#define MAX(a, b) ((a) > (b) ? (a) : (b))
int most = MAX(1, 2, 3); // <- here

// poolc: check
// exit: 1
// stderr: error\[preprocess\]: the arguments of the macro `ID` have no closing
#define ID(x) x
int one = ID(1; // <- here
int two;

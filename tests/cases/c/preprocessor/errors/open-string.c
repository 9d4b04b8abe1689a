// poolc: check
// exit: 1
// stderr: error\[syntax\]: this string has no closing
char *text = "one // <- here
two";

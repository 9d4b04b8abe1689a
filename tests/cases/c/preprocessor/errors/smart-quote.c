// poolc: check
// exit: 1
// stderr: error\[syntax\]: `“` is a smart quote
char *text = “hello”; // <- here

// poolc: check
// exit: 1
// stderr: error\[syntax\]: this is a no-break space
int count; // <- here

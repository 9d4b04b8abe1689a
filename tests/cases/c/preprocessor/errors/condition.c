// poolc: check
// exit: 1
// stderr: error\[preprocess\]: the condition divides by zero
#if 1 / PARTS // <- here
#endif

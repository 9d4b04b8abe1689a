// poolc: check
// exit: 1
// stderr: error\[preprocess\]: this `#ifdef` has no `#endif`
#ifdef A // <- here
#if B
#endif

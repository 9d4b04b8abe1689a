// poolc: check
// exit: 1
// stderr: error\[preprocess\]: this `#elif` comes after an `#else`
#if A
#else
#elif B // <- here
#endif

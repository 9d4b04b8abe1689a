// poolc: check
// exit: 1
// stderr: error\[preprocess\]: #error it isn.t ready
#ifndef READY
#error it isn't ready // <- here
#endif

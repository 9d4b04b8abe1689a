// poolc: check
// exit: 1
// stderr: error\[preprocess\]: `##` joins `.` and `x`
#define FIELD(name) .##name
struct { int x; } point = {FIELD(x) = 1}; // <- here

// poolc: check
// exit: 1
// stderr: error\[preprocess\]: `#inlcude` is not a directive
#inlcude <stdio.h> // <- here

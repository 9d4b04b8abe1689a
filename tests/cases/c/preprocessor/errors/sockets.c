// poolc: check
// exit: 1
// stderr: error\[unsupported\]: `<netinet/in.h>` is not supported: .* network
#include <netinet/in.h> // <- here

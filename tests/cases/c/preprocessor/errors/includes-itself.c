// poolc: check
// exit: 1
// stderr: error\[limit\]: includes are nested more than 200 deep
#include __FILE__ // <- here

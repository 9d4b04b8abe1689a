#ifndef _FEATURES_H
#define _FEATURES_H

#include <poolc/common.h>

#endif

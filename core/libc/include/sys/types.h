#ifndef _SYS_TYPES_H
#define _SYS_TYPES_H

#include <poolc/common.h>
#include <poolc/time.h>

typedef long ssize_t;
typedef long long off_t, off64_t, blkcnt_t;
typedef unsigned long long dev_t, ino_t, nlink_t;
typedef long blksize_t;
typedef unsigned mode_t, uid_t, gid_t, useconds_t;
_POOLC_YIELDS typedef unsigned id_t;
typedef int pid_t;

typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long long int64_t;
typedef unsigned char u_int8_t;
typedef unsigned short u_int16_t;
typedef unsigned u_int32_t;
typedef unsigned long long u_int64_t;

#ifdef _POOLC_POSIX
_POOLC_YIELDS typedef unsigned char u_char;
_POOLC_YIELDS typedef unsigned short u_short, ushort;
_POOLC_YIELDS typedef unsigned u_int, uint;
_POOLC_YIELDS typedef unsigned long u_long, ulong;
typedef char *caddr_t;
#endif

#endif

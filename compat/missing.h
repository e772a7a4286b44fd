/* 1.8 declared here what a platform's C library lacked. Linux lacks none of it, so only the
 * headers that extensions receive through this one remain. */
#ifndef MISSING_H
#define MISSING_H

#include <sys/time.h>
#include <sys/types.h>

#endif

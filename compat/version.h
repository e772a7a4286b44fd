/* The version of Ruby that rbshim stands in for. */
#ifndef RBSHIM_VERSION_H
#define RBSHIM_VERSION_H

#include "defines.h"

#define RUBY_VERSION "1.8.7"
#define RUBY_VERSION_CODE 187
#define RUBY_VERSION_MAJOR 1
#define RUBY_VERSION_MINOR 8
#define RUBY_VERSION_TEENY 7
#define RUBY_PATCHLEVEL 374

#define RUBY_RELEASE_DATE "2013-06-27"
#define RUBY_RELEASE_CODE 20130627
#define RUBY_RELEASE_YEAR 2013
#define RUBY_RELEASE_MONTH 6
#define RUBY_RELEASE_DAY 27
#define RUBY_RELEASE_STR "patchlevel"
#define RUBY_RELEASE_NUM RUBY_PATCHLEVEL

#define RUBY_AUTHOR "Yukihiro Matsumoto"
#define RUBY_BIRTH_YEAR 1993
#define RUBY_BIRTH_MONTH 2
#define RUBY_BIRTH_DAY 24

RBSHIM_BEGIN_API

RUBY_EXTERN const char ruby_version[], ruby_release_date[], ruby_platform[];
RUBY_EXTERN const int ruby_patchlevel;
RUBY_EXTERN const char *ruby_description, *ruby_copyright;

RBSHIM_END_API

#endif

/* The version of the interface, which is still 1.8.7's beneath the modern names. */
#ifndef RBSHIM_MODERN_VERSION_H
#define RBSHIM_MODERN_VERSION_H

#define RUBY_API_VERSION_MAJOR 1
#define RUBY_API_VERSION_MINOR 8
#define RUBY_API_VERSION_TEENY 7
#define RUBY_API_VERSION_CODE 10807

#endif

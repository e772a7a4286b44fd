/* What this declares comes with ruby.h. */
#include <ruby.h>

/* Current Ruby's other name for ruby.h. */
#include <ruby.h>

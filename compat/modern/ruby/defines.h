/* Current Ruby's name for 1.8's defines.h. */
#include "../../defines.h"

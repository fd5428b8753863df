/* Lets the frame link until its methods exist. */
#include "search/run.h"


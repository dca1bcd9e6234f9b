#include "core/io/network_file.h"

// For programs that know MapFrame under this name.
#pragma once

#include "primitives/geo/map_frame.hpp"

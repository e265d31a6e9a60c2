// Another path to `MaintainerId`, kept for the programs that include it.
#pragma once

#include "sightline/polygon/maintainer_id.hpp"

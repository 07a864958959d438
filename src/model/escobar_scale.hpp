// The scale on which Escobar-Vargas, Crainic and Contardo solve their 2e-malrps instances. The reader of
// their files and the generator share it.
#pragma once

#include "model/instance.hpp"

namespace echelon {

// Divides distances, windows, releases and opening costs by 3, rounding up, and sets max_wait to 4. The
// instance has coordinates and no matrix. They are divided too, so that the distances need no matrix either.
void shrink_as_escobar(Instance& instance);

}  // namespace echelon

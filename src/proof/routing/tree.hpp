// Checks the tree of a certificate: that its nodes cover all outlines, and that none holds one within the
// budget.
#pragma once

#include "proof/routing/outline.hpp"

namespace echelon::proof {

// Reads up to and including the word "end".
void check_tree(Words& words, const Outline& outline, Ticks budget);

}  // namespace echelon::proof

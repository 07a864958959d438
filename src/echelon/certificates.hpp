// Proofs that can be checked in exact arithmetic. To write one, point RunOptions::certificate at a
// CertificateFile, solve, and commit the file.
#pragma once

#include <string>

#include "io/certificate_file.hpp"
#include "io/linear_model.hpp"
#include "model/instance.hpp"
#include "proof/verdict.hpp"

namespace echelon {

using io::CertificateFile;

// The file may be gzip or plain. If it is forged, cut off or damaged, the verdict says so. InputError is for
// a file that cannot be opened, or that does not begin as a certificate of the fitting kind and a known
// version.
[[nodiscard]] Verdict verify(const Instance& instance, const std::string& path);

// The proof is in VIPR. It must speak of the model's decimals, or else of the exact values of its doubles; so
// read the model with io::Numbers::as_written, both to solve and to verify.
[[nodiscard]] Verdict verify(const LinearModel& model, const std::string& path);

}  // namespace echelon

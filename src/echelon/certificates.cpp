#include "echelon/certificates.hpp"

#include "base/errors.hpp"
#include "io/input_errors.hpp"
#include "io/text_file.hpp"
#include "io/written_model.hpp"
#include "proof/routing/verifier.hpp"

namespace echelon {
namespace {

// Damage comes first: it explains whatever the verifier made of the text.
Verdict verify_file(const std::string& path, const auto& verifier) {
  return io::with_place(path, [&] {
    io::TextStream text(path);
    Verdict verdict;
    try {
      verdict = verifier(text);
    } catch (const InputError&) {
      if (text.find_damage().empty()) throw;
    }
    const std::string damage = text.find_damage();
    return damage.empty() ? verdict : Verdict{damage};
  });
}

}  // namespace

Verdict verify(const Instance& instance, const std::string& path) {
  validate(instance);
  return verify_file(path, [&](std::istream& text) { return proof::verify_routing(instance, text); });
}

Verdict verify(const LinearModel& model, const std::string& path) {
  validate(model);
  const proof::WrittenModel written = io::written_model(model);
  return verify_file(path, [&](std::istream& text) { return proof::verify_vipr(written, text); });
}

}  // namespace echelon

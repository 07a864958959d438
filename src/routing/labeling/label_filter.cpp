#include "routing/labeling/label_filter.hpp"

#include <limits>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace echelon::routing {
namespace {

std::uint32_t scan_scalar(const LabelFilter::Block& block, const LabelFilter::Keys& keys) {
  std::uint32_t passed = 0;
  for (int label = 0; label < LabelFilter::block_size; ++label) {
    bool passes = (block.bits[label] & ~keys.bits) == 0;
    for (int key = 0; key < LabelFilter::key_count; ++key)
      passes &= block.numbers[key][label] <= keys.numbers[key];
    passed |= static_cast<std::uint32_t>(passes) << label;
  }
  return passed;
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) std::uint32_t scan_avx2(const LabelFilter::Block& block,
                                                        const LabelFilter::Keys& keys) {
  constexpr int lanes = 8;
  std::uint32_t passed = 0;
  for (int first = 0; first < LabelFilter::block_size; first += lanes) {
    const __m256i further =
        _mm256_andnot_si256(_mm256_set1_epi32(static_cast<int>(keys.bits)),
                            _mm256_load_si256(reinterpret_cast<const __m256i*>(&block.bits[first])));
    __m256 passes = _mm256_castsi256_ps(_mm256_cmpeq_epi32(further, _mm256_setzero_si256()));
    for (int key = 0; key < LabelFilter::key_count; ++key) {
      const __m256 stored = _mm256_load_ps(&block.numbers[key][first]);
      passes = _mm256_and_ps(passes, _mm256_cmp_ps(stored, _mm256_set1_ps(keys.numbers[key]), _CMP_LE_OQ));
    }
    passed |= static_cast<std::uint32_t>(_mm256_movemask_ps(passes)) << first;
  }
  return passed;
}
#endif

}  // namespace

LabelFilter::Scan LabelFilter::choose_scan([[maybe_unused]] bool use_vectors) {
#if defined(__x86_64__)
  if (use_vectors && __builtin_cpu_supports("avx2")) return scan_avx2;
#endif
  return scan_scalar;
}

void LabelFilter::push_back(int label, const Keys& keys) {
  const int place = size_of(labels_) % block_size;
  if (place == 0) blocks_.emplace_back().numbers.front().fill(std::numeric_limits<float>::infinity());
  for (int key = 0; key < key_count; ++key) blocks_.back().numbers[key][place] = keys.numbers[key];
  blocks_.back().bits[place] = keys.bits;
  labels_.push_back(label);
}

}  // namespace echelon::routing

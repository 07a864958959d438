#include "stochastic/hedging/clustering.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/index.hpp"
#include "base/random.hpp"

namespace echelon::stochastic {
namespace {

using Vector = std::vector<double>;
using Neighbours = std::vector<std::vector<int>>;

// The clusters need only a rough subspace, and settle quickly in it.
constexpr int subspace_iterations = 200;
constexpr int k_means_iterations = 20;

// Few enough that clusters of equal size need not touch.
constexpr int max_neighbours = 10;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(Vector& sum, double factor, const Vector& other) {
  for (int place = 0; place < size_of(sum); ++place) sum[place] += factor * other[place];
}

void normalize(Vector& vector) {
  const double length = std::sqrt(dot(vector, vector));
  for (double& entry : vector) entry = length > 0 ? entry / length : 0;
}

double squared_distance(Vector a, const Vector& b) {
  add_multiple(a, -1, b);
  return dot(a, a);
}

// Each point is its own neighbour, and that of its neighbours.
Neighbours nearest_neighbours(const Dissimilarities& dissimilarities, int count) {
  Neighbours neighbours(dissimilarities.size());
  for (int point = 0; point < size_of(neighbours); ++point) {
    std::vector<int> order(neighbours.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(
        order, {}, [&](int other) { return std::pair(other != point, dissimilarities[point][other]); });
    order.resize(std::min(count + 1, size_of(order)));
    for (const int other : order) {
      neighbours[point].push_back(other);
      neighbours[other].push_back(point);
    }
  }
  return neighbours;
}

// The leading eigenvectors of I + D^-1/2 A D^-1/2, by orthogonal iteration.
std::vector<Vector> leading_vectors(const Neighbours& neighbours, int count, WorkClock& clock) {
  Random random(0);
  std::vector<Vector> vectors(count, Vector(neighbours.size()));
  for (Vector& vector : vectors) std::ranges::generate(vector, [&] { return random.uniform() - 0.5; });
  for (int iteration = 0; iteration < subspace_iterations; ++iteration) {
    for (int index = 0; index < count; ++index) {
      const Vector last = vectors[index];
      for (int point = 0; point < size_of(neighbours); ++point) {
        for (const int other : neighbours[point])
          vectors[index][point] +=
              last[other] / std::sqrt(1.0 * size_of(neighbours[point]) * size_of(neighbours[other]));
      }
      for (int earlier = 0; earlier < index; ++earlier)
        add_multiple(vectors[index], -dot(vectors[index], vectors[earlier]), vectors[earlier]);
      normalize(vectors[index]);
    }
    clock.tick(std::int64_t{count} * size_of(neighbours) * (count + 10 * max_neighbours));
    clock.throw_if_expired();
  }
  return vectors;
}

int nearest_of(const std::vector<Vector>& centres, const Vector& point) {
  const auto distance = [&](const Vector& centre) { return squared_distance(centre, point); };
  return static_cast<int>(std::ranges::min_element(centres, {}, distance) - centres.begin());
}

// Starts from points that are far apart.
std::vector<std::vector<int>> k_means(const std::vector<Vector>& points, int count) {
  std::vector<Vector> centres = {points.front()};
  const auto loneliness = [&](const Vector& point) {
    return squared_distance(centres[nearest_of(centres, point)], point);
  };
  while (size_of(centres) < count) centres.push_back(*std::ranges::max_element(points, {}, loneliness));
  std::vector<std::vector<int>> clusters;
  for (int iteration = 0; iteration < k_means_iterations; ++iteration) {
    clusters.assign(centres.size(), {});
    for (int point = 0; point < size_of(points); ++point)
      clusters[nearest_of(centres, points[point])].push_back(point);
    std::erase(clusters, std::vector<int>());
    centres.assign(clusters.size(), Vector(count));
    for (int cluster = 0; cluster < size_of(clusters); ++cluster) {
      for (const int point : clusters[cluster])
        add_multiple(centres[cluster], 1.0 / size_of(clusters[cluster]), points[point]);
    }
  }
  return clusters;
}

}  // namespace

std::vector<std::vector<int>> spectral_clusters(const Dissimilarities& dissimilarities, int count,
                                                WorkClock& clock) {
  const int size = size_of(dissimilarities);
  count = std::clamp(count, 1, size);
  const Neighbours neighbours =
      nearest_neighbours(dissimilarities, std::clamp(size / count / 2, 1, max_neighbours));
  const std::vector<Vector> vectors = leading_vectors(neighbours, count, clock);
  std::vector<Vector> points(size);
  for (int point = 0; point < size; ++point) {
    for (const Vector& vector : vectors) points[point].push_back(vector[point]);
    normalize(points[point]);
  }
  return k_means(points, count);
}

}  // namespace echelon::stochastic

// The small containers and the sort that stand in for heavier ones.
#include "sightline/kernel/detail/short_lists.hpp"

#include <algorithm>
#include <cstddef>
#include <random>
#include <vector>

#include "sightline/kernel/detail/sort.hpp"
#include "support/catch.hpp"

namespace sightline::test {

TEST_CASE("heap_sort and find_sorted agree with the standard library") {
  std::mt19937 random(1);  // NOLINT(cert-msc*)
  const auto key = [](std::size_t value) { return value; };
  for (std::size_t size = 0; size < 100; ++size) {
    std::vector<std::size_t> items(size);
    for (std::size_t& item : items) item = random() % size;
    std::vector<std::size_t> expected = items;
    std::sort(expected.begin(), expected.end());
    detail::heap_sort(items, key);
    REQUIRE(items == expected);
    for (std::size_t wanted = 0; wanted <= size; ++wanted) {
      const auto first = std::find(items.begin(), items.end(), wanted);
      REQUIRE(detail::find_sorted(items, key, wanted) == (first == items.end() ? nullptr : &*first));
    }
  }
}

TEST_CASE("A SmallList keeps its elements as it grows, and its room as it shrinks") {
  detail::SmallList<int, 2> list;
  std::vector<int> expected;
  for (int i = 0; i < 20; ++i) {
    list.push_back(i);
    expected.push_back(i);
    REQUIRE(std::vector<int>(list.begin(), list.end()) == expected);
  }
  const int* const room = list.data();
  list.clear();
  list.assign(expected.data(), expected.size());
  CHECK(list.data() == room);
  CHECK(list.back() == 19);
}

}  // namespace sightline::test

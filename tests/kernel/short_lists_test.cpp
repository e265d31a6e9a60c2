// The small containers and the sort that stand in for heavier ones.
#include "sightline/kernel/detail/short_lists.hpp"

#include <algorithm>
#include <cstddef>
#include <random>
#include <vector>

#include "sightline/kernel/detail/sort.hpp"
#include "sightline/kernel/detail/steady_array.hpp"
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

TEST_CASE("a steady array keeps every change while it is copied, and is never copied at once") {
  detail::SteadyArray<std::size_t> array;
  std::vector<std::size_t> wanted(100'000);
  array.reserve(wanted.size());
  for (const std::size_t value : wanted) array.push_back(value);
  int moves = 0;
  for (std::size_t step = 1; step < 60'000; ++step) {
    const std::size_t* const before = array.begin();
    array.reserve(array.size() + 1);
    REQUIRE(array.begin() == before);
    array.push_back(wanted.emplace_back(step));
    const std::size_t i = step * 7919 % wanted.size();
    *array.change(i) = wanted[i] = step;
    if (step % 10 == 0) wanted.pop_back();
    array.truncate(wanted.size());
    array.settle();
    moves += static_cast<int>(array.begin() != before);
  }
  CHECK(moves >= 3);
  CHECK(std::equal(wanted.begin(), wanted.end(), array.begin()));
}

}  // namespace sightline::test

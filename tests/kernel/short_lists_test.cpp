// The small containers and the sort that stand in for heavier ones.
#include "sightline/kernel/detail/short_lists.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <random>
#include <set>
#include <vector>

#include "sightline/kernel/detail/bit_tree.hpp"
#include "sightline/kernel/detail/sort.hpp"
#include "sightline/kernel/detail/steady_array.hpp"
#include "support/catch.hpp"

namespace sightline::test {

TEST_CASE("A BitTree finds a set bit in a range of any length") {
  std::mt19937 random(1);  // NOLINT(cert-msc*)
  const auto below = [&](std::uint32_t count) { return static_cast<std::uint32_t>(random() % count); };
  detail::BitTree tree;
  for (const std::uint32_t size : {1U, 64U, 65U, 4096U, 300'000U, 4097U}) {
    tree.clear();
    tree.reserve(size);
    while (tree.size() < size) tree.push_back(false);
    std::set<std::uint32_t> ones;
    for (int step = 0; step < 2000; ++step) {
      const std::uint32_t i = ones.size() > 3 ? *std::next(ones.begin(), below(4)) : below(size);
      if (!ones.insert(i).second) ones.erase(i);
      tree.set(i, ones.contains(i));
      const std::uint32_t end = step % 3 == 0 ? i : below(size);
      const std::uint32_t first = end - below(std::min(end, 1U << below(20)) + 1);
      REQUIRE(tree[i] == ones.contains(i));
      REQUIRE(tree.has_any(first, end) == (ones.lower_bound(first) != ones.lower_bound(end)));
    }
  }
}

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

TEST_CASE("freeing an array in steps comes to an end, and spares the memory beside it") {
  constexpr std::size_t count = 500'001;
  std::array<detail::Buffer<std::uint64_t>, 3> arrays;
  for (auto& array : arrays) {
    array.resize(count);
    std::ranges::fill(array, 7);
  }
  for (int step = 0; step < 16; ++step) detail::free_some(arrays[1]);
  CHECK(arrays[1].capacity() == 0);
  CHECK(std::ranges::count(arrays[0], 7U) + std::ranges::count(arrays[2], 7U) == 2 * count);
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

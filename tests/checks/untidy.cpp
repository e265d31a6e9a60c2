// Faults that clang-tidy must find in spite of own_code_only.cpp. Each needs more than the text of this file.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

template <class Text>
auto size_after_move(Text text) {
  const Text taken = std::move(text);
  return text.size() + taken.size();  // finds bugprone-use-after-move
}
const auto instantiated = size_after_move(std::string{});

struct Tree {
  std::vector<Tree> children;
};

void visit(const Tree& tree) {                                   // finds misc-no-recursion
  const auto descend = [](const Tree& child) { visit(child); };  // finds misc-no-recursion
  std::for_each(tree.children.begin(), tree.children.end(), descend);
}

bool is_blank(std::string text) { return text.empty(); }  // finds performance-unnecessary-value-param

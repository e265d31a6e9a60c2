// The areas that many eyes see. Their cones wait in one list, and each round takes all of them across one
// triangle, with no branch on the data. The cones of an eye keep an order that depends on nothing else, and
// so does its sum.

SIGHTLINE_LAZY
class AreaSweep {
 public:
  AreaSweep(const Boundary& boundary, const mesh::FlatStore& store, std::span<const Eye> eyes, double* areas)
      : boundary_(boundary), store_(store), eyes_(eyes), areas_(areas) {}

  SIGHTLINE_LANE_TARGET void run() {
    lists_.cones.size = lists_.split_off.size = lists_.pieces.size = 0;
    lists_.eyes.resize(eyes_.size());
    lists_.sums.resize(sums_per_eye * eyes_.size());
    std::fill(lists_.sums.begin(), lists_.sums.end(), 0);
    for (std::size_t next = 0; next < eyes_.size() || lists_.cones.size > 0;) {
      look_ahead();
      cross_triangles();
      for (; next < eyes_.size() && lists_.cones.size + lists_.split_off.size < cones_in_flight; ++next) {
        lists_.eyes[next] = eyes_[next].point;
        add_first_cones(store_, eyes_[next], next, lists_.split_off);
      }
      sort(lists_.cones);
      sort(lists_.split_off);
      if (lists_.pieces.size >= cones_in_flight) add_up_pieces();
    }
    add_up_pieces();
    for (std::size_t i = 0; i < eyes_.size(); ++i) {
      const double* const sums = &lists_.sums[sums_per_eye * i];
      areas_[i] = (sums[0] + sums[1] + sums[2] + sums[3]) / 2;
    }
  }

 private:
  /// Enough to hide the time that one takes, and few enough to stay in the cache.
  static constexpr std::size_t cones_in_flight = 256;

  /// So that an addition seldom waits for the one before.
  static constexpr std::size_t sums_per_eye = 4;

  SIGHTLINE_LANE_INLINE static Words bearings_of(const Points& way) {
    const Words half = words(way.y / (absolute(way.x) + absolute(way.y)) + bearing_shift) << 32U;
    return select(words(way.x), sign_bit - half, half);
  }

  /// Whether a difference of bearings is so near to no turn, or to a half turn, that its sign is in doubt.
  SIGHTLINE_LANE_INLINE static Words is_doubtful(Words turn) {
    return ((turn + bearing_error) & ~sign_bit) - 2 * bearing_error;
  }

  // A round has several short loops, as a processor overlaps the turns of a long one badly.

  /// Finds the bound through each cone's next apex, and its items beyond the two other edges.
  SIGHTLINE_LANE_INLINE void look_ahead() {
    const std::size_t count = lists_.cones.size;
    Word* const items = lists_.cones.with_room(0)[2];
    const std::array<Word*, 3> ahead = lists_.ahead.with_room(count);
    const mesh::Crossing* const records = store_.crossings();
    const Point* const eyes = lists_.eyes.begin();
    std::fill_n(items + count, width, 0);
    for (std::size_t i = 0; i < count; i += width) {
      const auto record = [&](std::size_t lane) { return records + (items[i + lane] >> 32U); };
      Points way = between(gather([&](std::size_t lane) { return eyes + (items[i + lane] & lower_half); }),
                           gather(record));
      Exits exits = exits_of(record);
      const Words owner = load(items + i) & lower_half;
      store(ahead[0] + i, bearings_of(way) | exits.vertex);
      store(ahead[1] + i, exits.right | owner);
      store(ahead[2] + i, exits.left | owner);
    }
    meter_.add_triangles(count);
  }

  /// Each cone goes on in its place. If the apex splits it, the later half goes to `split_off`.
  SIGHTLINE_LANE_INLINE void cross_triangles() {
    const std::size_t count = lists_.cones.size;
    const std::array<Word*, 3> cones = lists_.cones.with_room(0);
    const std::array<Word*, 3> ahead = lists_.ahead.with_room(0);
    const std::array<Word*, 3> later = lists_.split_off.with_room(count);
    std::size_t later_count = 0;
    for (std::size_t i = 0; i < count; i += width) {
      const unsigned valid = lanes_left(i, count);
      const Words apex = load(ahead[0] + i);
      const Words end = load(cones[1] + i);
      const Words left = load(ahead[2] + i);
      Words before_start = apex - load(cones[0] + i);
      Words after_end = end - apex;
      if (const unsigned doubts = mask_of(is_doubtful(before_start) | is_doubtful(after_end)) & valid)
          [[unlikely]] {
        std::array<Word, 2 * width> truths;  // NOLINT(*-member-init)
        store(truths.data(), before_start);
        store(truths.data() + width, after_end);
        decide_exactly(boundary_, store_, lists_, i, doubts, truths);
        before_start = load(truths.data());
        after_end = load(truths.data() + width);
      }
      const Words misses = before_start | after_end;
      const unsigned splits = ~mask_of(misses) & valid;
      store(cones[1] + i, select(misses, end, apex));
      store(cones[2] + i, select(before_start, left, load(ahead[1] + i)));
      store_packed(later[0] + later_count, apex, splits);
      store_packed(later[1] + later_count, end, splits);
      store_packed(later[2] + later_count, left, splits);
      later_count += count_of(splits);
    }
    lists_.split_off.size = later_count;
  }

  /// Empties `from`, which may be the list of cones itself, into the lists of cones and of pieces.
  SIGHTLINE_LANE_INLINE void sort(WordTable<3>& from) {
    const std::size_t count = std::exchange(from.size, 0);
    const std::array<Word*, 3> cones = lists_.cones.with_room(count);
    const std::array<Word*, 2> pieces = lists_.pieces.with_room(count);
    const std::array<Word*, 3> given = from.with_room(0);
    std::size_t cone_count = lists_.cones.size;
    std::size_t piece_count = lists_.pieces.size;
    for (std::size_t i = 0; i < count; i += width) {
      const Words start = load(given[0] + i);
      const Words end = load(given[1] + i);
      const Words item = load(given[2] + i);
      const unsigned going = ~mask_of(item) & lanes_left(i, count);
      const unsigned ended = going ^ lanes_left(i, count);
      const unsigned on_wall = ended & mask_of(item + (Word{2} << 32U));  // the open wraps round
      for (unsigned open = ended ^ on_wall; open != 0; open &= open - 1) [[unlikely]] {
          const Word eye = given[2][i + static_cast<std::size_t>(std::countr_zero(open))] & lower_half;
          lists_.sums[static_cast<std::size_t>(eye) * sums_per_eye] = HUGE_VAL;
        }
      store_packed(cones[0] + cone_count, start, going);
      store_packed(cones[1] + cone_count, end, going);
      store_packed(cones[2] + cone_count, item, going);
      cone_count += count_of(going);
      store_packed(pieces[0] + piece_count, (start & lower_half) | end << 32U, on_wall);
      store_packed(pieces[1] + piece_count, item, on_wall);
      piece_count += count_of(on_wall);
    }
    lists_.cones.size = cone_count;
    lists_.pieces.size = piece_count;
  }

  /// A ray along `u` meets the wall at `u * height / cross(u, wall)`. A wall that is seen edge-on makes that
  /// quotient noise, so a piece is held to the triangle of its whole wall, which is then as thin.
  SIGHTLINE_LANE_INLINE void add_up_pieces() {
    const std::array<Word*, 2> pieces = lists_.pieces.with_room(0);
    const std::size_t count = std::exchange(lists_.pieces.size, 0);
    if (count == 0) return;
    for (Word* const list : pieces) std::fill_n(list + count, width, list[0]);
    const Word* const bounds = pieces[0];
    const Word* const items = pieces[1];
    const std::array<Word*, 3> terms = lists_.ahead.with_room(count);
    const Point* const eyes = lists_.eyes.begin();
    const VertexTable vertices = boundary_.vertex_table();
    const auto vertex = [](Word bits) { return VertexId{static_cast<std::uint32_t>(bits)}; };
    for (std::size_t i = 0; i < count; i += width) {
      const auto tail = [&](std::size_t lane) { return vertex(items[i + lane] << 1U >> 34U); };
      Points eye = gather([&](std::size_t lane) { return eyes + (items[i + lane] & lower_half); });
      Points start =
          between(eye, gather([&](std::size_t lane) { return &vertices[vertex(bounds[i + lane])].point; }));
      Points end = between(
          eye, gather([&](std::size_t lane) { return &vertices[vertex(bounds[i + lane] >> 32U)].point; }));
      Points first = gather([&](std::size_t lane) { return &vertices[tail(lane)].point; });
      Points wall = between(
          first, gather([&](std::size_t lane) { return &vertices[vertices[tail(lane)].next].point; }));
      store(terms[0] + i, words(absolute(cross_of(between(eye, first), wall))));
      store(terms[1] + i, words(product(cross_of(start, wall), cross_of(end, wall))));
      store(terms[2] + i, words(cross_of(start, end)));
    }
    for (std::size_t i = 0; i < count; i += width) {
      const Words height = load(terms[0] + i);
      const Words twice = words(
          absolute(reals(height) * reals(height) / reals(load(terms[1] + i)) * reals(load(terms[2] + i))));
      store(terms[0] + i,
            select(twice - height, twice, height));  // sizes are in the order of their bits, NaN last
    }
    double* const sums = lists_.sums.begin();
    for (std::size_t i = 0; i < count; ++i)
      sums[(items[i] & lower_half) * sums_per_eye + bounds[i] % sums_per_eye] +=
          std::bit_cast<double>(terms[0][i]);
  }

  const Boundary& boundary_;
  const mesh::FlatStore& store_;
  std::span<const Eye> eyes_;
  double* areas_;
  AreaLists& lists_ = thread_scratch<AreaLists>();
  WorkMeter meter_;
};

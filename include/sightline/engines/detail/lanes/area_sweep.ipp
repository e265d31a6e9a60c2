// The areas that many eyes see. Their cones wait in one list, and each round takes all of them across one
// triangle, with no branch on the data. The cones of an eye keep an order that depends on nothing else, and
// so does its sum.

SIGHTLINE_LAZY
class AreaSweep {
 public:
  AreaSweep(const mesh::FlatStore& store, std::span<const Eye> eyes, double* areas)
      : store_(store), eyes_(eyes), areas_(areas) {}

  SIGHTLINE_LANE_TARGET void run() {
    SIGHTLINE_ASSERT(eyes_.size() <= lower_half / tally_size);
    WordTable<3>& cones = lists_.early.cones;
    cones.size = lists_.late.cones.size = lists_.early.pieces.size = lists_.late.pieces.size = 0;
    lists_.tallies.resize(tally_size * eyes_.size());
    for (std::size_t next = 0; next < eyes_.size() || cones.size > 0;) {
      for (; next < eyes_.size() && cones.size < cones_in_flight; ++next) {
        double* const tally = &lists_.tallies[tally_size * next];
        tally[0] = eyes_[next].point.x;
        tally[1] = eyes_[next].point.y;
        std::fill(tally + first_sum, tally + tally_size, 0);
        add_first_cones(store_, eyes_[next], tally_size * next, lists_);
      }
      look_ahead();
      cross_triangles();
      cones.take_all(lists_.late.cones);
      const bool is_last = next == eyes_.size() && cones.size == 0;
      for (ConeLists* side : {&lists_.early, &lists_.late}) {
        if (is_last || side->pieces.size >= cones_in_flight)
          add_up_pieces(side->pieces, side == &lists_.late);
      }
    }
    for (std::size_t i = 0; i < eyes_.size(); ++i) {
      const double* const sums = &lists_.tallies[tally_size * i + first_sum];
      areas_[i] = (sums[0] + sums[1] + sums[2] + sums[3]) / 2;
    }
  }

 private:
  /// Enough to hide the time that one takes, and few enough to stay in the cache.
  static constexpr std::size_t cones_in_flight = 256;

  /// Twice the triangle of a wall is less than this, and that of a side of the far triangle more.
  static constexpr auto least_open_height = std::bit_cast<Word>(0x1p380);
  static constexpr auto infinity = std::bit_cast<Word>(std::numeric_limits<double>::infinity());

  /// Where one of the two halves of each cone is written.
  struct Outlet {
    std::array<Word*, 3> cones;
    std::array<Word*, 2> pieces;
    std::size_t cone_count;
    std::size_t piece_count;

    /// `entry` is the item of a piece.
    SIGHTLINE_LANE_INLINE void put(unsigned lanes, Words start, Words end, Words item, Words entry) {
      const unsigned ended = mask_of(item) & lanes;
      const unsigned going = ended ^ lanes;
      store_packed(cones[0] + cone_count, start, going);
      store_packed(cones[1] + cone_count, end, going);
      store_packed(cones[2] + cone_count, item, going);
      cone_count += count_of(going);
      store_packed(pieces[0] + piece_count, joined(end << 32U, start), ended);
      store_packed(pieces[1] + piece_count, entry, ended);
      piece_count += count_of(ended);
    }
  };

  SIGHTLINE_LANE_INLINE static Words bearings_of(const Points& way) {
    const Words half = words(way.y / (absolute(way.x) + absolute(way.y)) + bearing_shift) << 32U;
    return select(words(way.x), sign_bit - half, half);
  }

  /// Whether a difference of bearings is so near to no turn, or to a half turn, that its sign is in doubt.
  SIGHTLINE_LANE_INLINE static Words is_doubtful(Words turn) {
    return ((turn + bearing_error) & ~sign_bit) - 2 * bearing_error;
  }

  // A round has several short loops, as a processor overlaps the turns of a long one badly.

  /// Finds the bound through each cone's next apex, and the links beyond.
  SIGHTLINE_LANE_INLINE void look_ahead() {
    const std::size_t count = lists_.early.cones.size;
    Word* const items = lists_.early.cones.with_room(0)[2];
    const std::array<Word*, 3> ahead = lists_.ahead.with_room(count);
    const mesh::Crossing* const records = store_.crossings();
    const double* const tallies = lists_.tallies.begin();
    std::fill_n(items + count, width, 0);
    for (std::size_t i = 0; i < count; i += width) {
      const auto record = [&](std::size_t lane) { return records + upper_at(items + i + lane); };
      Points way = between(gather([&](std::size_t lane) { return tallies + lower_at(items + i + lane); }),
                           gather(record));
      const Words exits = exits_of(record);
      store(ahead[0] + i, bearings_of(way) | (load(items + i) >> 32U) * record_size);
      store(ahead[1] + i, exits);
    }
    meter_.add_triangles(count);
  }

  /// Each cone leaves its triangle on the right, on the left or both. The early list is rewritten in place.
  SIGHTLINE_LANE_INLINE void cross_triangles() {
    const std::size_t count = lists_.early.cones.size;
    const std::array<Word*, 3> ahead = lists_.ahead.with_room(0);
    Outlet early{lists_.early.cones.with_room(0), lists_.early.pieces.with_room(count), 0,
                 lists_.early.pieces.size};
    Outlet late{lists_.late.cones.with_room(count), lists_.late.pieces.with_room(count), 0,
                lists_.late.pieces.size};
    // The spare lanes get cones that an apex misses on both sides, as it can no other.
    std::fill_n(ahead[0] + count, width, 0);
    std::fill_n(early.cones[0] + count, width, sign_bit / 2);
    std::fill_n(early.cones[1] + count, width, 0 - sign_bit / 2);
    for (std::size_t i = 0; i < count; i += width) {
      const Words apex = load(ahead[0] + i);
      const Words start = load(early.cones[0] + i);
      const Words end = load(early.cones[1] + i);
      Words before_start = apex - start;
      Words after_end = end - apex;
      if (const unsigned doubts = mask_of(is_doubtful(before_start) | is_doubtful(after_end))) [[unlikely]] {
        std::array<Word, 2 * width> truths;  // NOLINT(*-member-init)
        store(truths.data(), before_start);
        store(truths.data() + width, after_end);
        decide_exactly(store_, lists_, i, doubts, truths);
        before_start = load(truths.data());
        after_end = load(truths.data() + width);
      }
      const Words item = load(early.cones[2] + i);
      const Words right = joined(load(ahead[1] + i), item);
      const Words left = joined(load(ahead[1] + i) << 32U, item);
      early.put(mask_of(before_start) ^ all_lanes, start, select(after_end, end, apex), right, item);
      late.put(mask_of(after_end) ^ all_lanes, select(before_start, start, apex), end, left, item);
    }
    lists_.early.cones.size = early.cone_count;
    lists_.early.pieces.size = early.piece_count;
    lists_.late.cones.size = late.cone_count;
    lists_.late.pieces.size = late.piece_count;
  }

  /// A ray along `u` meets the wall at `u * height / cross(u, wall)`. A wall that is seen edge-on makes that
  /// quotient noise, so a piece is held to the triangle of its whole wall, which is then as thin.
  SIGHTLINE_LANE_INLINE void add_up_pieces(WordTable<2>& table, bool is_late) {
    const std::array<Word*, 2> pieces = table.with_room(0);
    const std::size_t count = std::exchange(table.size, 0);
    if (count == 0) return;
    for (Word* const list : pieces) std::fill_n(list + count, width, list[0]);
    const Word* const bounds = pieces[0];
    Word* const places = pieces[1];  // of the sum, over that of the tally
    const std::array<Word*, 3> terms = lists_.ahead.with_room(count);
    Word* const walls = terms[0];
    // The wall runs from the apex to the corner that is so many steps on. Each list has two sums of its own.
    const Word steps = is_late ? 1 : 2;
    const Word sums = first_sum + (is_late ? 2 : 0);
    for (std::size_t i = 0; i < count; i += width) {
      const Words item = load(places + i);
      const Words other = (item >> 32U) + steps;
      const Words wrapped = other - 3;
      const Words first = 3 * (lower_product(item >> 32U, Words{} + 0xAAAA'AAABU) >> 33U);
      store(walls + i, joined(item, select(wrapped - first, other, wrapped)) * record_size);
      store(places + i, joined((item + sums + (load(bounds + i) / record_size & 1U)) << 32U, item));
    }
    double* const tallies = lists_.tallies.begin();
    const mesh::Crossing* const records = store_.crossings();
    for (std::size_t i = 0; i < count; i += width) {
      Points eye = gather([&](std::size_t lane) { return tallies + lower_at(places + i + lane); });
      Points start = between(
          eye, gather([&](std::size_t lane) { return record_at(records, lower_at(bounds + i + lane)); }));
      Points end = between(
          eye, gather([&](std::size_t lane) { return record_at(records, upper_at(bounds + i + lane)); }));
      Points first = gather([&](std::size_t lane) { return record_at(records, upper_at(walls + i + lane)); });
      Points wall = between(
          first, gather([&](std::size_t lane) { return record_at(records, lower_at(walls + i + lane)); }));
      store(terms[0] + i, words(absolute(cross_of(between(eye, first), wall))));
      store(terms[1] + i, words(product(cross_of(start, wall), cross_of(end, wall))));
      store(terms[2] + i, words(cross_of(start, end)));
    }
    for (std::size_t i = 0; i < count; i += width) {
      const Words height = load(terms[0] + i);
      const Words twice = words(
          absolute(reals(height) * reals(height) / reals(load(terms[1] + i)) * reals(load(terms[2] + i))));
      // Sizes are in the order of their bits, NaN last.
      store(terms[0] + i,
            select(least_open_height - height, Words{} + infinity, select(twice - height, twice, height)));
    }
    for (std::size_t i = 0; i < count; ++i)
      tallies[upper_at(places + i)] += std::bit_cast<double>(terms[0][i]);
  }

  const mesh::FlatStore& store_;
  std::span<const Eye> eyes_;
  double* areas_;
  AreaLists& lists_ = thread_scratch<AreaLists>();
  WorkMeter meter_;
};

// Many rays at once. They wait in one list, and each round takes all of them across one triangle.

/// With `HasTargets`, a ray also ends once both ends of the edge before it are surely beyond its target.
template <bool HasTargets>
SIGHTLINE_LANE_TARGET void walk_rays(const mesh::FlatStore& mesh, const Ray* rays, RayLists& lists) {
  const mesh::Crossing* const records = mesh.crossings();
  Word* const going = lists.going.with_room(0)[0];
  Word* const ended = lists.ended.with_room(lists.going.size)[0];
  std::size_t ended_count = lists.ended.size;
  WorkMeter meter;
  for (std::size_t count = std::exchange(lists.going.size, 0); count > 0;) {
    meter.add_triangles(count);
    std::fill_n(going + count, width, 0);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; i += width) {
      const Word* const items = going + i;
      const auto record = [&](std::size_t lane) { return records + upper_at(items + lane); };
      const Words exits = exits_of(record);
      Points origin = gather([&](std::size_t lane) { return &rays[items[lane] & ray_number].origin; });
      Points step = gather([&](std::size_t lane) { return &rays[items[lane] & ray_number].step; });
      Points apex = between(origin, gather(record));
      // The bound is twice that of `estimate_cross`, and a little more so that a zero is in doubt.
      const Reals left = step.x * apex.y;
      const Reals right = step.y * apex.x;
      const Words is_right = words(left - right);
      const Words is_doubtful =
          words(absolute(left - right) - (0x1p-50 * absolute(left + right) + 0x1p-1000));
      Words item = joined(select(is_right, exits << 32U, exits), load(items));
      Words is_over = item | is_doubtful;
      if constexpr (HasTargets) {
        const Reals x = step.x * apex.x;
        const Reals y = step.y * apex.y;
        const Reals reach =
            (1 + 0x1p-40) * (step.x * step.x + step.y * step.y) + 0x1p-40 * (absolute(x) + absolute(y));
        const Words end = select(is_right, Words{} + right_end_is_beyond, Words{} + left_end_is_beyond);
        item = select(words(reach - (x + y)), item | end, item & ~end);
        is_over |= item << 32U & item << 33U;
      }
      item = select(is_doubtful, item | is_in_doubt, item);
      const unsigned valid = lanes_left(i, count);
      const unsigned over = mask_of(is_over) & valid;
      store_packed(going + kept, item, valid ^ over);
      store_packed(ended + ended_count, item, over);
      kept += count_of(valid ^ over);
      ended_count += count_of(over);
    }
    count = kept;
  }
  lists.ended.size = ended_count;
}

// Binary search.

/**
 * How many items at the start of a list pass a test, given that none passes after one that fails.
 * @template Item
 * @param {ArrayLike<Item>} items
 * @param {(item: Item) => boolean} passes
 */
export function countLeading(items, passes) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle])) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

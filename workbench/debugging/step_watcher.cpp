#include "debugging/step_watcher.hpp"

#include <algorithm>
#include <utility>

namespace samvm::debugger {

void StepWatcher::step() {
  if (!std::exchange(attached_, true)) {
    machine_->attach(*this);
  }
  changes_.position = machine_->processor().progress().position;
  changes_.registers_before = machine_->processor().registers();
  changes_.written.clear();
  changes_.heap_events.clear();
  changes_.collection.reset();
  machine_->run(1);
}

void StepWatcher::leave() {
  if (std::exchange(attached_, false)) {
    machine_->detach(*this);
  }
}

void StepWatcher::on_step(const Step& step) {
  std::vector<std::int32_t>& written = changes_.written;
  for (const Access& access : step.accesses) {
    if (access.is_write) {
      written.push_back(access.address);
    }
  }
  std::ranges::sort(written);
  written.erase(std::unique(written.begin(), written.end()), written.end());
}

void StepWatcher::on_heap(const HeapEvent& event) {
  switch (event.kind) {
    case HeapEvent::Kind::collecting:
      objects_before_ = machine_->memory().heap()->objects();
      changes_.collection.emplace();
      break;
    case HeapEvent::Kind::moved:
      if (changes_.collection && event.destination != event.object.begin) {
        changes_.collection->moved.push_back({event.object, event.destination});
      }
      break;
    case HeapEvent::Kind::collected:
      if (changes_.collection) {
        finish_collection();
      }
      break;
    default:
      changes_.heap_events.push_back(event);
  }
}

/// A collector reports only what it moves. An object died if it neither moved nor is still where it was.
void StepWatcher::finish_collection() {
  Collection& collection = *changes_.collection;
  std::vector<std::int32_t> origins;
  std::vector<std::int32_t> destinations;
  for (const Collection::Move& move : collection.moved) {
    origins.push_back(move.object.begin);
    destinations.push_back(move.destination);
  }
  std::ranges::sort(origins);
  std::ranges::sort(destinations);
  const std::vector<Range> objects_after = machine_->memory().heap()->objects();
  for (const Range object : objects_before_) {
    if (std::ranges::binary_search(origins, object.begin)) {
      continue;
    }
    if (std::ranges::binary_search(objects_after, object.begin, {}, &Range::begin) &&
        !std::ranges::binary_search(destinations, object.begin)) {
      ++collection.stayed;
    } else {
      collection.died.push_back(object);
    }
  }
}

}  // namespace samvm::debugger

#include "debugging/heap_objects.hpp"

namespace samvm::debugger {

HeapObjects::HeapObjects(Machine& machine) : machine_(&machine) {
  if (machine.memory().heap() == nullptr) {
    machine.attach(*this);
  }
}

std::vector<Range> HeapObjects::list() const {
  const Heap* heap = machine_->memory().heap();
  std::vector<Range> objects = heap != nullptr ? heap->objects() : reported_;
  // A policy may be a student's exercise, and its mistakes must not become reads outside memory.
  const std::int32_t size = machine_->memory().size();
  std::erase_if(objects,
                [&](Range object) { return object.begin < 0 || object.end < object.begin || object.end > size; });
  return objects;
}

void HeapObjects::on_heap(const HeapEvent& event) {
  if (event.kind != HeapEvent::Kind::allocated || event.object.size() <= 0) {
    return;
  }
  // Such a heap only grows upwards, so an object at a lower address means that the program took back what is above.
  while (!reported_.empty() && reported_.back().end > event.object.begin) {
    reported_.pop_back();
  }
  reported_.push_back(event.object);
}

}  // namespace samvm::debugger

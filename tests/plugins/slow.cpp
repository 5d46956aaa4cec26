// A slow instruction for each processor, a slow device and a slow observer. Each tells a `*` whenever it runs.
#include <chrono>
#include <samvm/sam.hpp>
#include <samvm/sam_yaml.hpp>
#include <samvm/ssm.hpp>
#include <string>

namespace {

/// Takes at least a millisecond, so that the count of calls bounds the time that they took, however busy the host is.
void work(samvm::Machine& machine) {
  machine.terminal().tell("*");
  const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
  while (std::chrono::steady_clock::now() < end) {
  }
}

class SlowDevice final : public samvm::Video {
 public:
  explicit SlowDevice(samvm::Machine& machine) : machine_(&machine) {}
  std::int32_t read_int() override { return 0; }
  float read_float() override { return 0; }
  char32_t read_char() override { return 0; }
  std::string read_string() override { return ""; }
  void write_int(std::int32_t /*value*/) override { work(*machine_); }
  void write_float(float /*value*/) override {}
  void write_char(char32_t /*value*/) override {}
  void write_string(std::string_view /*value*/) override {}

 private:
  samvm::Machine* machine_;
};

class SlowObserver final : public samvm::Observer {
 public:
  explicit SlowObserver(samvm::Machine& machine) : machine_(&machine) {}
  void on_step(const samvm::Step& /*step*/) override { work(*machine_); }

 private:
  samvm::Machine* machine_;
};

}  // namespace

SAMVM_PLUGIN(registry) {
  registry.instruction("SLOW", "--", "Takes its time.", [](sam::Context& m) { work(m.machine()); });
  registry.instruction("slow", "--", "Takes its time.", [](ssm::Context& m) { work(m.machine()); });
  registry.instruction("slow", "--", "Takes its time.", [](sam_yaml::Context& m) { work(m.machine()); });
  registry.video<SlowDevice>("slow");
  registry.observer<SlowObserver>("slow");
}

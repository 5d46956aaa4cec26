// Seeded random programs: however a run is made, it comes to the same state.

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <random>

#include "running.hpp"
#include "support/format.hpp"
#include "watching/definitions.hpp"
#include "watching/watching.hpp"

using namespace samvm;
using testing::Running;

namespace {

/// Writes programs from the phrases that compilers emit, so that most sequences fuse. On a tiny stack, with a few
/// wild operands, they fault anywhere inside those sequences.
class Generator {
 public:
  Generator(unsigned seed, bool version_2_6) : random_(seed), version_2_6_(version_2_6) {}

  std::string program() {
    std::string text = "PUSHIMM 3\nPUSHIMM 2\nMALLOC\nPUSHIMMF 1.5\nPUSHIMM 1\n";
    for (int label = 0; label < labels; ++label) {
      // A label in the middle of a phrase makes jumps into the middle of a fused sequence.
      std::string phrase = statement();
      phrase.insert(below(8) == 0 ? phrase.find('\n') + 1 : 0, fmt::format("L{}: ", label));
      text += phrase;
    }
    return text + (below(8) == 0 ? "" : "JUMP L0\n");
  }

 private:
  static constexpr int labels = 12;

  int below(int bound) { return static_cast<int>(random_() % static_cast<unsigned>(bound)); }
  std::string pick(const std::vector<std::string>& choices) { return choices[random_() % choices.size()] + "\n"; }
  std::string offset() { return std::to_string(below(200) == 0 ? below(999) - 400 : below(5)); }
  std::string label() { return below(200) == 0 ? "9999" : fmt::format("L{}", below(labels)); }
  std::string value() {
    const std::vector<std::string> values = {"PUSHOFF " + offset(), "PUSHOFF " + offset(),
                                             "PUSHIMM " + std::to_string(1 + below(9))};
    return below(12) == 0 ? "PUSHIMMF 2.5\n" : pick(values);
  }

  std::string expression(int depth) {
    if (depth == 0 || below(3) == 0) {
      return value();
    }
    std::string text = expression(depth - 1);
    if (below(6) == 0) {
      return text + pick({"NOT", "ISNIL", "ISNEG", "ISPOS", "ITOF", "PUSHIMM 63\nBITAND\nPUSHIND"});
    }
    text += expression(depth - 1);
    return text +
           pick({"ADD", "ADD", "ADD", "SUB", "TIMES", "LESS", "GREATER", "EQUAL", "BITAND", "AND", "OR", "ADDF", "SUBF",
                 "TIMESF", "DIVF", "CMPF", below(9) == 0 ? "DIV" : "ADD", below(9) == 0 ? "MOD" : "SUB"});
  }

  std::string statement() {
    const std::string text = expression(below(4));
    const std::string target = label();
    const std::string drop = "ADDSP " + std::to_string(-below(6));
    const std::string allocate = version_2_6_ ? "PUSHIMMSTR \"ab\"\nFREE" : "PUSHIMMSTR \"abc\"\nSTOREOFF 1";
    if (below(12) == 0) {
      return text + pick({"LINK\nJSR " + target + "\nPOPFBR\n" + drop, "LINK\nPOPFBR\n" + drop + "\nADD", "DUP",
                          "ADDSP 3", "STOREOFF 0\n" + drop + "\nJUMPIND", "PUSHOFF 1\nSTOREIND", "PUSHIND", "STOP"});
    }
    return text + pick({"STOREOFF " + offset(), "STOREOFF " + offset(), "STOREOFF 3\nJUMP " + target, "JUMPC " + target,
                        "NOT\nJUMPC " + target, "NOT\nISNIL\nJUMPC " + target, "JUMPC " + target + "\nJUMP " + label(),
                        "WRITE\n" + allocate, "ADDSP -1\nPUSHOFF 1\nPUSHIMM 1\nADD\nPUSHIMM 5\nSTOREIND"});
  }

  std::mt19937 random_;
  bool version_2_6_;
};

/// Ten phrases, each of which may have `#` for a number. One in fifteen is wild, and may fault or overwrite code.
std::string phrases(std::mt19937& random, const std::vector<std::string>& tame, const std::vector<std::string>& wild) {
  std::string text;
  for (int count = 0; count < 10; ++count) {
    const std::vector<std::string>& choices = random() % 15 == 0 ? wild : tame;
    for (const char character : choices[random() % choices.size()]) {
      text += character == '#' ? std::to_string(random() % 30) : std::string(1, character);
    }
  }
  return text;
}

std::string ssm_program(std::mt19937& random) {
  const std::string body =
      phrases(random,
              {"ldc #\nadd\n", "lds 0\nmul\n", "bsr f\n", "ldc #\nlt\n", "lds 0\ntrap 0\n", "lds 0\nbrt 2\nneg\nnot\n",
               "sth\nldh 0\n", "str R5\nldr R5\nannote SP 0 0 red note\n"},
              {"ldc 0\ndiv\n", "ldc #\nldc #\nsta 0\n", "ajs -#\n", "ret\n", "lda -#\n", "ldms -# #\n", "halt\n"});
  return "ldc 3\ntop: " + body + "bra top\nf: link 1\nldl -2\nldc 7\nxor\nstl -2\nunlink\nret\n";
}

std::string sam_yaml_program(std::mt19937& random) {
  const std::string body = phrases(
      random,
      {"int #, add, ", "int -1, dup, mul, ", "[int -3, dup, neg, int -4, swap, pop], do, ", "int #, rem, ",
       "i2f, float #.5, mul, f2i, ", "int -1, dup, [nop], [int #, pop], if, ", "int #, int #, int 0, trap SETDOT, "},
      {"int #, int #, swap, pop, ", "pop, ", "int #, dup, ", "ket, ", "float #, add, ", "halt, "});
  return "- [[int 3, " + body + "pop, loop], do]";
}

/// Programs that use the instructions of testing::with_definitions among the machine's own.
std::string program_with_definitions(const std::string& machine, std::mt19937& random) {
  if (machine == "ssm") {
    const std::string body =
        phrases(random,
                {"twice\n", "ldc #\nadd\nsquare\n", "small\nnot\n", "fill #\n", "drain\n", "box\nlda 1\n", "again\n",
                 "bsr f\n", "lds 0\ntrap 0\n", "lds 0\nannote SP -1 0 red note\nstmh 2\n"},
                {"fill 400\n", "fill 9999\n", "poke #\n", "poke -#\n", "ajs -#\n", "ret\n", "ajs 90\nstmh 9#\n",
                 "ldc -#\nstr HP\n", "ldc 29#\nstr SP\n", "ldc -#\nstr MP\n"});
    return "ldc 3\ntop: " + body + "bra top\nf: link 1\nldl -2\ntwice\nstl -2\nunlink\nret\n";
  }
  if (machine == "sam-yaml") {
    const std::string body = phrases(random,
                                     {"twice, ", "int #, add, square, ", "small, ", "fill #, ", "drain, ", "again, ",
                                      "[int -3, dup, twice, pop], do, ", "i2f, float #.5, mul, f2i, "},
                                     {"fill 400, ", "fill 9999, ", "poke #, ", "box, ", "pop, ", "ket, ", "halt, "});
    return "- [[int 3, " + body + "pop, loop], do]";
  }
  if (machine == "bali") {
    const std::string body = phrases(random, {"a = a + #; ", "a = f(a); ", "if (a < #) a = a * 2; else a = a - 1; "},
                                     {"a = a / (a - a); ", "a = main(); ", "return a; "});
    return "int main() { int a = 3; while (true) { " + body + "} return a; } int f(int b) { return (b + 1); }";
  }
  const std::string body =
      phrases(random,
              {"TWICE\n", "PUSHIMM # ADD SQUARE\n", "SMALL\n", "FILL #\n", "DRAIN\n", "BOX PUSHIMM 1 ADD PUSHIND\n",
               "AGAIN\n", "LINK JSR f POPFBR\n", "DUP WRITE\n", "BOX BOX ADDSP -1 PUSHIMM #\n"},
              {"FILL 400\n", "FILL 9999\n", "POKE #\n", "POKE 1#\n", "ADDSP -#\n", "JUMPIND\n", "BOX\n", "ITOF\n",
               "READ ADD\n", "STOP\n"});
  return "PUSHIMM 3\ntop: " + body + "JUMP top\nf: PUSHOFF -1 TWICE STOREOFF -1 JUMPIND\n";
}

std::string state_of(const Running& run) { return testing::state_of(run.machine) + " output " + run.terminal.output(); }

/// Checks that an observed run, and one cut at random steps, end as a plain run does. Returns that state.
std::string check_runs_agree(const Blueprint& blueprint, const std::string& source, unsigned seed) {
  Running plain(blueprint, source);
  plain.machine.run();
  std::string expected = state_of(plain);

  Running observed(blueprint, source);
  Observer observer;
  observed.machine.attach(observer);
  observed.machine.run();
  BOOST_TEST(state_of(observed) == expected);

  Running cut(blueprint, source);
  std::mt19937 random(seed);
  while (cut.machine.run(1 + random() % 700) == Status::paused) {
  }
  BOOST_TEST(state_of(cut) == expected);
  return expected;
}

void check_listing(const Blueprint& blueprint, const Program& program) {
  const auto again = testing::assemble(blueprint, program.listing());
  BOOST_TEST(again->words == program.words);
  BOOST_TEST(again->strings == program.strings);
  const auto same = [](const Statement& left, const Statement& right) {
    return left.instruction->name == right.instruction->name && left.operand == right.operand;
  };
  BOOST_TEST(std::ranges::equal(again->statements, program.statements, same));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(properties)

BOOST_AUTO_TEST_CASE(fused_unfused_observed_and_resumed_runs_of_sam_agree) {
  for (const std::string machine : {"sam-2.2", "sam-2.6"}) {
    std::vector<std::string> settings = {"memory.size=400", "memory.stack=24", "limits.steps=9000"};
    const Blueprint fused({machine, settings});
    settings.emplace_back("sam.fuse=false");
    const Blueprint unfused({machine, settings});
    int long_runs = 0;
    int faults = 0;
    for (unsigned seed = 0; seed < 1500; ++seed) {
      const std::string source = Generator(seed, machine == "sam-2.6").program();
      BOOST_TEST_CONTEXT(machine << ", seed " << seed) {
        Running run(unfused, source);
        faults += run.machine.run() == Status::fault ? 1 : 0;
        long_runs += run.steps() > 1000 ? 1 : 0;
        BOOST_TEST(check_runs_agree(fused, source, seed) == state_of(run));
        check_listing(fused, run.machine.program());
      }
    }
    // Otherwise the programs would show nothing.
    BOOST_TEST(long_runs > 200);
    BOOST_TEST(faults > 200);
  }
}

// An observed run takes a body part by part, and a plain one has it written out in place.
BOOST_AUTO_TEST_CASE(bodies_and_costs_come_to_the_same_however_they_are_run) {
  const Blueprint blueprint({"sam-2.2",
                             {"memory.size=400", "memory.stack=24", "limits.steps=9000",
                              "instructions.cost={SUB: 0, DIV: 20, JUMPC: 3, STOP: 7, TIMES: 2, PUSHIND: 5}",
                              R"(instructions.define={
        JUMPZ: {operand: label, body: NOT JUMPC $},
        NOT: {replace: true, body: "JUMPC no PUSHIMM 1 JUMP end no: PUSHIMM 0 end:"},
        TIMES: {replace: true, body: "DUP JUMPZ zero TIMES JUMP end zero: SWAP ADDSP -1 end:"},
        LESS: {replace: true, body: "LESS DUP JUMPC end DUP JUMPZ end STOP end:"}})"}});
  int long_runs = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    const std::string source = Generator(seed, false).program() + (seed % 2 == 0 ? "" : "PUSHIMM 1 NOT");
    BOOST_TEST_CONTEXT("seed " << seed) {
      long_runs += check_runs_agree(blueprint, source, seed).starts_with("limit") ? 1 : 0;
    }
  }
  BOOST_TEST(long_runs > 50);
}

BOOST_AUTO_TEST_CASE(observed_and_resumed_runs_of_the_other_machines_agree) {
  for (const auto& [machine, write] : {std::pair("ssm", &ssm_program), std::pair("sam-yaml", &sam_yaml_program)}) {
    const Blueprint blueprint({machine, {"limits.steps=3000"}});
    int long_runs = 0;
    int faults = 0;
    for (unsigned seed = 0; seed < 500; ++seed) {
      std::mt19937 random(seed);
      const std::string source = write(random);
      BOOST_TEST_CONTEXT(machine << ", seed " << seed) {
        const std::string state = check_runs_agree(blueprint, source, seed);
        faults += state.starts_with("fault") ? 1 : 0;
        long_runs += state.starts_with("limit") ? 1 : 0;
        check_listing(blueprint, *testing::assemble(blueprint, source));
      }
    }
    BOOST_TEST(long_runs > 50);
    BOOST_TEST(faults > 50);
  }
}

BOOST_AUTO_TEST_CASE(no_view_changes_a_run_on_any_machine) {
  const std::vector<MachineRequest> requests = {
      {"sam-2.2", {"memory.size=130", "memory.stack=100"}},
      {"sam-2.2", {"memory.size=130", "memory.stack=100", "heap.policy=mark-sweep"}},
      {"sam-2.6", {"memory.size=400", "memory.stack=100"}},
      {"sam-2.6", {"memory.size=130", "memory.stack=100", "heap.policy=mark-compact"}},
      {"bali", {"memory.size=200", "memory.stack=100"}},
      {"ssm", {"memory.size=300", "heap.start=200"}},
      {"sam-yaml", {"memory.size=200"}}};
  for (MachineRequest request : requests) {
    request.settings = testing::with_definitions(request.machine, request.settings);
    request.settings.emplace_back("limits.steps=120");
    testing::WatchedMachine machine(request);
    int long_runs = 0;
    int faults = 0;
    for (unsigned seed = 0; seed < 20; ++seed) {
      std::mt19937 random(seed);
      const std::string source = program_with_definitions(request.machine, random);
      const std::string plain = machine.run(source, testing::View::none);
      faults += plain.starts_with("fault") ? 1 : 0;
      long_runs += plain.starts_with("limit steps 120") ? 1 : 0;
      for (const testing::View view : testing::every_view) {
        BOOST_TEST_CONTEXT(request.machine << ", seed " << seed << ", " << name_of(view) << ":\n" << source) {
          BOOST_TEST(machine.run(source, view) == plain);
        }
      }
    }
    BOOST_TEST(long_runs > 5, request.machine << " has only " << long_runs << " long runs");
    BOOST_TEST(faults > 1, request.machine << " has only " << faults << " faults");
  }
}

BOOST_AUTO_TEST_CASE(a_listing_spells_any_operand_so_that_it_reads_back) {
  const Blueprint sam({"sam-2.6"});
  check_listing(sam, *testing::assemble(sam, R"(
    "a b": x.y: PUSHIMMSTR "\0017 \"\\ \n\200é" PUSHIMMCH ''' PUSHIMMCH '\0' PUSHIMMF 1e-45 PUSHIMMF -1e99 PUSHIMMF -0.0
    PUSHIMM -2147483648 JUMP x.y JUMP -1 JUMP end ADD: JUMP ADD end:)"));
}

BOOST_AUTO_TEST_SUITE_END()

"""Instructions that a machine file defines in Lua."""
from defining import DefiningTest

FEW_STEPS = ("--set", "limits.inner_steps=200000")
SMALL_HEAP = ("--set", "memory.size=1200")


class Abilities(DefiningTest):
    def test_values_get_their_types(self):
        self.lua("m:push(1, 1.5, true, 2^31 // 1 | 0) m:push_int(3.0) m:push_float(2) m:push_char('é') m:push_char(65)")
        self.assertEqual(self.stack("X STOP"), "INT 1, FLOAT 1.5, INT 1, INT -2147483648, INT 3, FLOAT 2.0, CH é, CH A")

    def test_true_is_the_machines_own(self):
        self.lua("m:push(true, false, 0) m:store(m:register('SP'), 1 < 2)", parent="ssm")
        self.assertEqual(self.stack("X\nhalt", name="p.ssm"), "INT -1, INT 0, INT -1")
        self.assertEqual(self.stack("X\nnot\nhalt", name="p.ssm"), "INT -1, INT 0, INT 0")
        self.lua("m:push(true)", parent="sam-yaml")
        self.assertEqual(self.run_on("- [x, halt]", name="p.yaml")["result"]["value"], 1)

    def test_check_sees_what_a_value_is_taken_for(self):
        for taking, pushing, kinds in [("pop_int", "PUSHIMMF 1.5", ["wrong-type"]), ("pop_int", "PUSHIMM 1", []),
                                       ("pop_float", "PUSHIMM 1", ["wrong-type"]), ("pop_float", "PUSHIMMF 1.5", []),
                                       ("pop_char", "PUSHIMMF 1.5", ["wrong-type"]), ("pop", "PUSHIMMF 1.5", []),
                                       ("pop_address", "PUSHIMMF 1.5", ["wrong-type"])]:
            with self.subTest(taking=taking, pushing=pushing):
                self.lua(f"m:{taking}() m:push(1)")
                warnings = self.run_on(f"{pushing} X STOP", "--check")["warnings"]
                self.assertEqual([warning["kind"] for warning in warnings], kinds)

    def test_check_says_that_a_never_written_cell_decides_a_jump(self):
        self.write("m.yaml", "extends: sam-2.6\ninstructions:\n  define:\n"
                             "    JZ: {operand: label, lua: 'if m:pop_int() == 0 then m:jump(operand) end'}")
        [warning] = self.report("PUSHIMM 0 ADDSP 1 JZ end end: STOP", "-m", "m.yaml", "--check")["warnings"]
        self.assertIn("decides a jump", warning["message"])

    def test_check_follows_a_never_written_cell_through_lua(self):
        for parent, name, source in [("sam-2.6", "p.sam", "ADDSP 1 X JUMPC end end: PUSHIMM 0 STOP"),
                                     ("ssm", "p.ssm", "ajs 1\nX\nbrt 0\nhalt")]:
            self.lua("m:push(m:pop_int() + 1)", parent=parent)
            warnings = self.run_on(source, "--check", "--set", "check.zeros=none", name=name)["warnings"]
            self.assertEqual([warning["kind"] for warning in warnings], ["never-written"])

    def test_a_cell_keeps_its_type_through_lua(self):
        self.lua("local a, b, c, d, e = m:pop(), m:pop(), m:pop(), m:pop(), m:pop() m:push(a, b, c, d, e)",
                 parent="sam-2.6")
        self.assertEqual(self.stack("PUSHIMM 1 PUSHIMMF 2.5 PUSHIMMCH 'c' PUSHIMMMA 4 PUSHIMMPA 5 X STOP"),
                         "PA 5, MA 4, CH c, FLOAT 2.5, INT 1")

    def test_cells_have_fields_and_operators(self):
        self.lua("""
            local a, c = m:cell("MA", 7), m:cell("CH", "a")
            m:push(a + 2, 1 + c, a - 3, (a + 2) - a, a < a + 1, a == a + 0, c.value)
            m:write_string(a.type .. " " .. a .. " " .. tostring(c))
            """)
        report = self.run_on("X STOP")
        self.assertEqual([cell["text"] for cell in report["stack"]], ["9", "b", "4", "2", "1", "1", "97"])
        self.assertEqual(report["output"], "MA 7 a\n")

    def test_each_kind_of_operand(self):
        for kind, operand, stack in [("integer", "-4", "INT -4"), ("float", "1.5", "FLOAT 1.5"),
                                     ("character", "'x'", "CH x"), ("label", "end", "PA 1")]:
            self.lua("m:push(operand)", kind)
            self.assertEqual(self.stack(f"X {operand} end: STOP"), stack)
        self.lua("m:push_string(operand:upper())", "string")
        self.assertEqual(self.run_on('X "hello" STOP')["result"]["string"], "HELLO")

    def test_registers_memory_labels_and_jumps(self):
        self.lua("""
            m:store(0, m:load(1) + m:register("SP"))
            m:set_register("SP", 1)
            m:jump(m:label("missing") or m:label("out"))
            """)
        self.assertEqual(self.stack("PUSHIMM 0 PUSHIMM 40 X PUSHIMM 8 out: STOP"), "INT 42")

    def test_the_video_device(self):
        self.lua("m:write_int(m:read_int() + 1) m:write_float(m:read_float()) m:write_char(m:read_char()) "
                 "m:write_string(m:read_string() .. m:pop_string() .. m:pop_char())")
        for parent in ["sam-2.2", "sam-2.6"]:
            self.write("m.yaml", (self.folder / "m.yaml").read_text().replace("sam-2.2", parent))
            report = self.run_on("PUSHIMMCH '!' PUSHIMMSTR \"b\" X STOP", "--set", "video.style=lines",
                                 input="4\n2.5\né\na\n")
            self.assertEqual(report["output"], "5\n2.5\né\nab!\n")

    def test_globals_last_for_the_run_and_are_shared(self):
        self.define('TICK: {lua: "ticks = (ticks or 0) + 1"}\nTICKS: {lua: "m:push(ticks)"}')
        self.assertEqual(self.stack("TICK TICK TICKS TICK TICKS STOP"), "INT 2, INT 3")

    def test_print_goes_to_standard_error(self):
        self.lua("print('top', m:pop(), '\\27[2J')")
        done = self.run_source("PUSHIMM 3 X STOP", "-q", "-m", "m.yaml")
        self.assertEqual((done.stdout, done.stderr), ("", "top\t3\t\\x1b[2J\n"))

    def test_running_other_instructions(self):
        self.define("""
            DIV: {replace: true, lua: 'divisions = (divisions or 0) + 1 m:run("DIV")'}
            HALF: {body: PUSHIMM 2 DIV}
            X: {operand: label, lua: 'm:run("HALF") m:run("PUSHIMM", divisions) m:run("JUMP", operand)'}
            """)
        self.assertEqual(self.stack("PUSHIMM 40 HALF X out DUP out: STOP"), "INT 10, INT 2")

    def test_a_file_is_found_beside_the_machine_file(self):
        self.write("course/x.lua", "\ufeff-- X\r\nm:push(6 * 7)\r\n")
        for value in ["x.lua", "{file: x.lua}"]:
            self.write("course/m.yaml", f"extends: sam-2.2\ninstructions: {{define: {{X: {{lua: {value}}}}}}}")
            self.assertEqual(self.report("X STOP", "-m", "course/m.yaml")["result"]["value"], 42)

    def test_lua_is_loaded_only_by_machines_that_use_it(self):
        for definition, is_loaded in [("{body: DUP}", False), ("{lua: m:pop()}", True)]:
            self.define(f"X: {definition}")
            libraries = self.run_source("STOP", "-m", "m.yaml", env={"LD_DEBUG": "files"}).stderr
            self.assertEqual("liblua" in libraries, is_loaded)


class Addresses(DefiningTest):
    def test_an_address_follows_its_object_through_collections(self):
        self.lua("""
            local rest, value = m:pop_address(), m:pop()
            local first = rest + 1
            local pair = m:allocate(2)
            m:store(pair + 1, m:load(first) + value)
            m:push(pair)
            """)
        report = self.run_on("PUSHIMM 2 MALLOC " + "PUSHIMM 1 SWAP X " * 500 + "PUSHIMM 1 ADD PUSHIND STOP",
                             *SMALL_HEAP)
        self.assertEqual(report["result"]["value"], 500)
        self.assertGreater(report["heap"]["collections"], 5)

    def test_a_bare_address_is_refused_after_an_allocation(self):
        for taking in ["m:pop_int()", "m:pop().value"]:
            self.lua(f"local a = {taking} m:load(a) m:allocate(1) m:load(a)")
            self.assertIn("taken as a plain number before an allocation", self.failure("PUSHIMM 1 MALLOC X")["message"])

    def test_an_address_cannot_outlive_its_instruction(self):
        self.lua("if kept then m:push(kept) end kept = m:allocate(1)")
        error = self.failure("X\nX\nSTOP")
        self.assertEqual(error["line"], 2)
        self.assertIn("kept from an earlier instruction", error["message"])

    def test_an_address_that_cannot_move_may_be_kept(self):
        self.lua("if kept then m:push(m:load(kept + 1)) else kept = m:pop_address() end")
        self.assertEqual(self.stack("PUSHIMM 4 PUSHIMM 5 PUSHFBR X X STOP"), "INT 4, INT 5, INT 5")
        self.lua("if kept then m:push(m:load(kept)) else kept = m:pop_address() end", parent="ssm")
        self.assertEqual(self.stack("ldc 5\nsth\nX\nX\nhalt", name="p.ssm"), "INT 5")
        self.lua("if kept then m:push(kept + 5000) end kept = m:cell('MA', 0)")
        self.assertIn("kept from an earlier instruction", self.failure("X X STOP")["message"])

    def test_a_stack_address_may_be_a_number_across_an_allocation(self):
        self.lua("local a = m:pop_int() m:allocate(1) m:push(m:load(0))")
        for address in ["PUSHFBR", "PUSHIMM 1 MALLOC"]:
            self.assertEqual(self.stack(f"PUSHIMM 4 {address} X STOP"), "INT 4, INT 4")

    def test_free(self):
        self.lua("m:free(m:allocate(3)) m:push(m:allocate(1))", parent="sam-2.6")
        self.assertEqual(self.run_on("X STOP")["heap"]["objects"], 1)


class Errors(DefiningTest):
    def test_an_error_gives_the_students_line_and_the_scripts(self):
        self.lua("local a = 1\n\nlocal b = a + nothing\n")
        error = self.failure("PUSHIMM 1\nX\nSTOP")
        self.assertEqual((error["kind"], error["line"]), ("lua", 2))
        self.assertEqual(error["message"], "X failed in its Lua, at m.yaml:8: "
                                           "attempt to perform arithmetic on a nil value (global 'nothing')")

    def test_an_error_in_a_file_gives_its_line_there(self):
        self.write("x.lua", "local function f()\n  return ('x'):rep({})\nend\nlocal a = f()\n")
        self.write("y.lua", "local a\n\nerror('no good')\n")
        self.define("X: {lua: x.lua}\nY: {lua: y.lua}")
        self.assertRegex(self.failure("X")["message"], r"x\.lua:\d: bad argument #2 to 'rep'")
        self.assertIn("y.lua:3: no good", self.failure("Y")["message"])

    def test_mistakes_are_explained(self):
        for code, advice in [
                ("m.pop()", "write m:pop(...), with a colon"),
                ("m:psuh(1)", "m has no method 'psuh'; did you mean 'push'?"),
                ("m:push()", "number, boolean or cell expected, got no value"),
                ("m:push('text')", "a cell cannot hold a string"),
                ("m:push_int(1.5)", "has no integer representation"),
                ("m:push_char('ab')", "exactly one character"),
                ("m:load(1 << 32)", "does not fit in 32 bits"),
                ("m:load(-1)", "memory runs from 0 to 9999"),
                ("m:jump(99)", "the program's addresses run from 0 to 1"),
                ("m:register('AX')", "no register 'AX'"),
                ("m:pixel(0, 0)", "has no pixels"),
                ("local name = 'DUP' m:run(name)", "needs the name written out"),
                ("error({})", "was given a table"),
                ("local function f() return 1 + f() end f()", "stack overflow"),
                ("os.exit(0)", "has no 'os'")]:
            with self.subTest(code=code):
                self.lua(code)
                self.assert_mentions(self.failure("X STOP", "--set", "lua.memory=300000000")["text"], advice,
                                     "m.yaml:5")

    def test_a_fault_is_not_caught_by_pcall(self):
        self.lua("assert(not pcall(error))\npcall(m.pop, m)\nm:push(1)")
        error = self.failure("X STOP")
        self.assertEqual(error["kind"], "stack-underflow")
        self.assertIn("in the definition of X, at m.yaml:7", error["notes"])

    def test_a_script_raises_a_fault_of_its_own(self):
        self.lua("m:fault('too odd: ' .. m:pop(), 'odd')")
        error = self.failure("PUSHIMM 3 X")
        self.assertEqual((error["kind"], error["message"]), ("odd", "too odd: 3"))

    def test_what_cannot_run_is_refused_when_the_machine_loads(self):
        self.write("compiled.lua", b"\x1bLuaT\x00\x19\x93\r\n\x1a\n\x04\x08\x08")
        for value, *parts in [
                ("|\n    local a\n    if a then\n      a = 1\n", "m.yaml:8:",
                 "'end' expected (to close 'if' at line 7)"),
                ("m:fault(“no”)", "m.yaml:5:", "typeset quote"),
                ('m:run("DPU")', "m.yaml:5:19:", "did you mean 'DUP'?"),
                ('m:run("X")', "uses itself"),
                ("missing.lua", "m.yaml:5:", "missing.lua"),
                ("compiled.lua", "compiled.lua"),
                ("{path: x.lua}", "unknown key"),
                ("", "the Lua of X is missing"),
                ("m:pop() -- drop\n    m:pop()", "this comment would hide")]:
            with self.subTest(value=value):
                self.define(f"X:\n  lua: {value}")
                self.assert_refused(*parts)


class Sandbox(DefiningTest):
    def test_only_the_harmless_globals_exist(self):
        self.lua("for name in pairs(_G) do m:write_string(name) end m:push(string.dump == nil)")
        report = self.run_on("X STOP")
        self.assertEqual(" ".join(report["output"].split()),
                         "_G _VERSION assert error getmetatable ipairs math next pairs pcall print rawequal rawget "
                         "rawlen rawset select setmetatable string table tonumber tostring type utf8 xpcall")
        self.assertEqual(report["result"]["value"], 1)

    def test_nothing_runs_for_ever(self):
        for code in [
                "while true do end",
                "while true do pcall(function() while true do end end) end",
                "xpcall(function() while true do end end, function() while true do end end)",
                "xpcall(error, function() while true do end end)",
                "local t = {} t.__close = function() local again <close> = setmetatable({}, t) while true do end end "
                "t.__close()",
                "while true do local s = ('x'):rep(1 << 20) end",
                "('a'):rep(40):find(('a*'):rep(30) .. 'b')",
                "('a'):rep(40):gsub(('[a-c]?'):rep(40) .. '%d', '')",
                "for _ in ('('):rep(100000):gmatch('%b()') do end",
                "('a'):rep(1 << 20):find(('a'):rep(1 << 10) .. 'b', 1, true)",
                "table.move({}, 1, 1 << 60, 1)",
                "table.concat(setmetatable({}, {__index = rawlen}), '', 1, 1 << 60)",
                "local t = {} for n = 50, 0, -1 do t[1 << n] = 1 end for _ = 1, 1e9 do table.insert(t, 1, 0) end",
                "while true do m:run('ADDSP', 0) end"]:
            with self.subTest(code=code):
                self.lua(";" + code)
                error = self.failure("X STOP", *FEW_STEPS, code=4)
                self.assertEqual(error["kind"], "inner-steps")
                self.assertIn("in the definition of X, at m.yaml:5", error["notes"])

    def test_what_could_not_be_counted_is_refused(self):
        for code, cause in [("setmetatable({}, {__gc = print})", "__gc"),
                            ("table.remove(setmetatable({}, {__len = print}))", "__len"),
                            ("pairs({[{}] = 1})", "no order that repeats"),
                            ("string.format('%p', {})", "would show an address")]:
            self.lua(code)
            self.assertIn(cause, self.failure("X STOP")["message"])

    def test_the_clock_is_watched(self):
        self.lua("while true do end")
        error = self.failure("X STOP", "--set", f"limits.inner_steps={2**62}", "--timeout", 50, code=4)
        self.assertEqual(error["kind"], "time")

    def test_memory_is_bounded(self):
        for code in ["local t = {} while true do t[#t + 1] = {} end",
                     "local s = 'x' while true do s = s .. s end",
                     "pcall(string.rep, 'x', 1 << 30)"]:
            with self.subTest(code=code):
                self.lua(code)
                error = self.failure("X STOP", "--set", "lua.memory=1000000", code=4)
                self.assertEqual(error["kind"], "lua-memory")

    def test_the_replaced_functions_still_do_their_work(self):
        self.lua("""
            local list = {5, 3, 9, 1, 7}
            table.sort(list) table.insert(list, 2, 2) table.insert(list, 10) table.remove(list, 1)
            assert(table.concat(table.move(list, 1, 2, 7), ",") == "2,3,5,7,9,10,2,3")
            table.sort(list, function(a, b) return a % 2 > b % 2 end)
            assert(table.concat(list, ",", 2) == "5,7,9,3,2,10,2")
            assert((""):rep(1 << 60) == "" and ("ab"):rep(2, "-") == "ab-ab")
            assert(("a.b"):find(".", 1, true) == 2 and ("a=12"):match("^(%a)=(%d+)$") == "a")
            local words = 0
            for word in ("word "):rep(10000):gmatch("%w+") do words = words + 1 end
            assert(words == 10000 and (" a b "):gsub("^%s*(.-)%s*$", "%1") == "a b")
            assert(("%d%% %s %5.1f"):format(1, nil, 2.25) == "1% nil   2.2")
            assert(select(2, xpcall(error, string.upper, "no", 0)) == "NO" and select(3, pcall(math.modf, 1.5)) == 0.5)
            assert(next({}) == nil and next({b = 1, a = 2}, "a") == "b")
            assert(tostring(setmetatable({}, {__tostring = function() return "mine" end})) == "mine")
            m:push(words)
            """)
        self.assertEqual(self.stack("X STOP"), "INT 10000")

    def test_runs_repeat(self):
        self.lua("""
            for key in pairs({pear = 1, fig = 1, apple = 1, [2] = 1, [true] = 1, [-1] = 1}) do
              m:write_string(tostring(key))
            end
            m:write_string(("%s %s"):format({}, print))
            m:push(math.random(1 << 30))
            math.randomseed()
            m:push(math.random(1 << 30))
            """)
        first, again, other = (self.run_on("X STOP", "--set", f"lua.seed={seed}") for seed in [7, 7, 8])
        self.assertEqual(first, again)
        self.assertEqual(first["output"], "-1\n2\napple\nfig\npear\ntrue\ntable: 1 function: 2\n")
        self.assertEqual(first["stack"][0], first["stack"][1])
        self.assertNotEqual(first["stack"], other["stack"])

    def test_a_run_reaches_its_limit_of_inner_steps_at_the_same_point(self):
        for work in ["for key in pairs(t) do end", "next(t, next(t, 'k3'))",
                     "for i = 1, 40 do t['j' .. turn .. i] = 1 t['j' .. turn .. i - 3] = nil end"]:
            with self.subTest(work):
                self.lua(f"""
                    local t = {{}}
                    for i = 1, 60 do t["k" .. i] = i end
                    for turn = 1, 1e9 do {work} m:write_int(turn) end
                    """)
                outputs = {self.run_on("X STOP", "--set", "limits.inner_steps=200000", code=4)["output"]
                           for _ in range(6)}
                self.assertEqual(len(outputs), 1)

    def test_nothing_shows_when_lua_collects_or_how_it_hashes(self):
        self.lua("""
            local weak = setmetatable({{}}, {__mode = "v"})
            for i = 1, 50000 do local garbage = {i} end
            m:push(#weak)
            a, b, c, d, e, f = math.floor, math.floor, math.floor, math.floor, math.floor, math.floor
            m:write_string(select(2, pcall(a, {})))
            m:write_string(select(2, pcall(pairs, {[{}] = 1, [print] = 1, [{}] = 1})))
            """)
        report = self.run_on("X STOP")
        self.assertEqual(report["result"]["value"], 1)
        self.assert_mentions(report["output"], "to 'math.floor'", "keys that are functions")

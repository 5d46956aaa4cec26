"""samvm debug: how it starts, and whom it answers. tests/browser has the page itself."""
import json
import os
import socket
import unittest
from pathlib import Path

from debugging import Debugger, lines_of
from harness import EXAMPLES, TEST_PLUGINS, SamvmTest

FACTORIAL = EXAMPLES / "factorial.sam"
ROUTES = [("GET", "/"), ("GET", "/contents"), ("POST", "/poll"), ("POST", "/command"), ("POST", "/open"),
          ("POST", "/capture")]


class Starting(SamvmTest):
    def test_the_address_is_printed_into_a_pipe_and_returns_the_page(self):
        debugger = Debugger(self, "--no-open", FACTORIAL)
        status, page = debugger.request("GET", "/")
        self.assertEqual(status, 200)
        self.assertTrue(page.startswith(b"<!DOCTYPE html>"))
        self.assertEqual(debugger.stop(), 0)

    def test_the_browser_is_given_the_address(self):
        os.mkfifo(self.folder / "opened")
        browser = self.folder / self.write("browser", '#!/bin/sh\nprintf %s "$1" > opened\n')
        browser.chmod(0o755)
        debugger = Debugger(self, FACTORIAL, env={"BROWSER": str(browser)})
        self.assertEqual((self.folder / "opened").read_text(), debugger.address)

    def test_a_port_can_be_chosen_unless_it_is_taken(self):
        first = Debugger(self, "--no-open")
        self.assert_mentions(self.samvm("debug", "--no-open", "--port", first.port, code=2).stderr,
                             f"cannot listen on port {first.port}", "--port")
        first.stop()
        second = Debugger(self, "--no-open", "--port", first.port)
        self.assertEqual(second.port, first.port)
        self.assertNotEqual(second.token, first.token)

    def test_a_missing_file_or_machine_is_told_before_anything_is_served(self):
        for arguments in [["absent.sam"], ["-m", "absent.yaml"], ["-m", "absent.yaml", FACTORIAL]]:
            done = self.samvm("debug", "--no-open", *arguments, code=2)
            self.assertEqual(done.stdout, "")
            self.assertIn("absent", done.stderr)

    def test_the_assemblers_warnings_go_to_the_terminal_and_the_page(self):
        debugger = Debugger(self, "--no-open", self.write("p.ssm", "a: nop\na: halt\n"))
        self.assertIn("p.ssm:2:1: warning", debugger.process.stderr.readline())
        program = json.loads(debugger.request("GET", "/contents")[1])["program"]
        self.assertEqual([warning["line"] for warning in program["warnings"]], [2])

    def test_going_back_does_not_write_a_devices_file_again(self):
        program = self.write("p.sam", "PUSHIMM 7 WRITE PUSHIMM 0 STOP")
        debugger = Debugger(self, "--no-open", "--set", "video.device=file", "--set", "video.output=out.txt", program)
        debugger.move("run")
        self.assertEqual((self.folder / "out.txt").read_text(), "7\n")
        (self.folder / "out.txt").unlink()
        debugger.move("back")
        self.assertEqual(debugger.move("run")["status"], "halted")
        debugger.request("POST", "/capture")
        self.assertFalse((self.folder / "out.txt").exists())

    def test_a_limit_ends_the_run_and_leaves_the_way_back(self):
        debugger = Debugger(self, "--no-open", "--max-steps", 10, FACTORIAL)
        self.assertEqual(debugger.move("run")["status"], "limit")
        state = debugger.move("back")
        self.assertEqual((state["status"], state["step"]), ("paused", 10))

    def test_an_endless_run_comes_back_for_orders(self):
        debugger = Debugger(self, "--no-open", self.write("loop.sam", "again: JUMP again\n"))
        answer = json.loads(debugger.request("POST", "/command", '{"action": "run"}')[1])
        self.assertEqual(answer["activity"], "running")
        self.assertLess(answer["state"]["step"], 2**31)

    def test_a_pause_takes_one_more_step_rather_than_replay(self):
        debugger = Debugger(self, "--no-open", self.write("loop.sam", "again: JUMP again\n"))
        running = {"changes": True}
        while running["changes"]:
            running = json.loads(debugger.request("POST", "/command", '{"action": "run"}')[1])["state"]
        answer = json.loads(debugger.request("POST", "/command", '{"action": "pause"}')[1])
        self.assertEqual((answer["activity"], answer["state"]["step"]), ("", running["step"] + 1))
        self.assertEqual(answer["state"]["changes"]["position"], 0)
        self.assertEqual(debugger.move("pause")["step"], running["step"] + 1)

    def test_over_passes_a_first_call_that_the_user_wrote(self):
        for start in ["JSR f\n", "PUSHIMM 0 JSR f\n"]:
            debugger = Debugger(self, "--no-open", self.write("p.sam", start + "STOP\nf: JUMPIND\n"))
            self.assertEqual(debugger.move("over")["depth"], 1)

    def test_a_capture_of_a_waiting_program_stops_there(self):
        debugger = Debugger(self, "--no-open", EXAMPLES / "input.sam")
        debugger.move("input", text="3")
        ending = lines_of(debugger.request("POST", "/capture")[1])[-1]
        self.assertEqual((ending["status"], ending["steps"]), ("cut", 7))
        self.assertIn("waits for input", ending["result"])


class Safety(SamvmTest):
    def setUp(self):
        super().setUp()
        self.debugger = Debugger(self, "--no-open", FACTORIAL)

    def status(self, **options):
        return self.debugger.request("GET", "/contents", **options)[0]

    def raw(self, request):
        with socket.create_connection(("127.0.0.1", self.debugger.port), timeout=60) as connection:
            connection.sendall(request.replace("TOKEN", self.debugger.token).encode())
            return int(connection.makefile("rb").readline().split()[1])

    @unittest.skipUnless(Path("/proc/net/tcp").exists(), "needs Linux's list of sockets")
    def test_it_listens_on_loopback_alone(self):
        tables = [Path("/proc/net", name) for name in ["tcp", "tcp6"]]
        rows = [line.split() for table in tables if table.exists() for line in table.read_text().splitlines()]
        port = f":{self.debugger.port:04X}"
        self.assertEqual([row[1] for row in rows if row[3] == "0A" and row[1].endswith(port)], ["0100007F" + port])

    def test_every_route_needs_the_whole_token(self):
        token = self.debugger.token
        for method, path in ROUTES:
            for query in ["", "token=", f"token={token[:-1]}", f"token={token}0", f"xtoken={token}"]:
                status, body = self.debugger.request(method, path, query=query)
                self.assertEqual(status, 403, (path, query))
                self.assertNotIn(token.encode(), body)

    def test_the_host_is_loopback_at_any_port(self):
        for host in ["127.0.0.1", "localhost:8080", "LOCALHOST:1", "[::1]:9000"]:
            self.assertEqual(self.status(headers={"Host": host}), 200, host)
        for host in ["site.example", "localhost.site.example", "127.0.0.1.site.example", "localhost:1@a.example", ""]:
            self.assertEqual(self.status(headers={"Host": host}), 403, host)
        self.assertEqual(self.raw("GET /?token=TOKEN HTTP/1.0\r\n\r\n"), 403)
        self.assertEqual(self.raw("GET /?token=TOKEN HTTP/1.1\r\nHost: localhost\r\nHost: site.example\r\n\r\n"), 403)

    def test_the_only_origin_is_the_pages_own(self):
        self.assertEqual(self.status(headers={"Host": "localhost:81", "Origin": "http://localhost:81"}), 200)
        for origin in ["http://localhost:82", "https://localhost:81", "http://site.example", "null", ""]:
            self.assertEqual(self.status(headers={"Host": "localhost:81", "Origin": origin}), 403, origin)

    def test_requests_are_bounded(self):
        start = "POST /{}?token=TOKEN HTTP/1.1\r\nHost: localhost\r\n"
        self.assertEqual(self.raw(start.format("command") + f"Content-Length: {2**20 + 1}\r\n\r\n"), 413)
        self.assertEqual(self.raw(start.format("open") + f"Content-Length: {2**26 + 1}\r\n\r\n"), 413)
        self.assertEqual(self.raw(start.format("command") + "Transfer-Encoding: chunked\r\n\r\n200000\r\n"), 413)
        self.assertEqual(self.status(headers={"Padding": "x" * 40000}), 431)
        self.assertEqual(self.raw("what is this\r\n\r\n"), 400)
        self.assertEqual(self.debugger.request("POST", "/command", '{"action": "step"}'.ljust(2**20))[0], 200)

    def test_a_silent_connection_keeps_nobody_waiting(self):
        with socket.create_connection(("127.0.0.1", self.debugger.port)) as silent:
            silent.sendall(b"GET /")
            self.assertEqual(self.status(), 200)

    def test_a_bad_command_is_refused_and_changes_nothing(self):
        commands = [[], {}, {"action": "fly"}, {"action": "seek", "number": -1}, {"action": "seek", "number": "1"},
                    {"action": "cells", "number": 10000}, {"action": "cells", "count": 10**6},
                    {"action": "run", "watches": [10000]}, {"action": "run", "breakpoints": [[1]]}]
        for body in [*map(json.dumps, commands), "{", "[" * 500000]:
            self.assertEqual(self.debugger.request("POST", "/command", body)[0], 400, body[:50])
        self.assertEqual(self.debugger.move("step")["step"], 1)

    def test_the_page_can_reach_no_file(self):
        self.write("private.yaml", "- int 31337\n")
        for path in ["/private.yaml", "/../private.yaml", str(self.folder / "private.yaml")]:
            self.assertEqual(self.debugger.request("GET", path)[0], 404)
        for name in ["p.yaml", str(self.folder / "p.yaml")]:
            for included in ["private.yaml", self.folder / "private.yaml", f"../..{self.folder}/private.yaml"]:
                program = self.debugger.open(name, f"- !include {included}\n")
                self.assertTrue(program["errors"], included)
                self.assertNotIn("31337", json.dumps(program))
        self.assertIn("--files", self.debugger.open("p.yaml", "- !include private.yaml\n")["errors"][0]["message"])
        # A name is only a name: the file that has it is neither read nor watched.
        self.debugger.open("private.yaml", "- int 1\n")
        self.write("private.yaml", "- int 31337\n- halt\n")
        self.debugger.request("POST", "/poll")
        self.assertNotIn(b"31337", self.debugger.request("GET", "/contents")[1])

    def test_the_page_can_load_no_plugin(self):
        self.write("own.yaml", f"extends: sam-2.2\nplugins: [{TEST_PLUGINS / 'throws_on_load.so'}]\n")
        for machine in ["own.yaml", "./own.yaml", self.folder / "own.yaml"]:
            errors = self.debugger.open("p.sam", f"// machine: {machine}\nPUSHIMM 1\nSTOP\n")["errors"]
            self.assertIn("shipped", json.dumps(errors))

"""Whom the viewer, the review and the teaching page serve."""
import contextlib
import json
import os
import re
import socket
import subprocess
import sys
import unittest

from support import DRAWINGS, PROGRAM, InFolder

NOBODY = 65534
CLIENT = """import http.client, sys
connection = http.client.HTTPConnection(sys.argv[1], int(sys.argv[2]))
connection.request(sys.argv[3], sys.argv[4], sys.argv[5] or None, {"Host": "localhost:" + sys.argv[2]})
response = connection.getresponse()
print(response.status, response.read().decode(errors="replace"))
"""


def has_ipv6():
    try:
        socket.socket(socket.AF_INET6).close()
    except OSError:
        return False
    return True


ADDRESSES = ["127.0.0.1"] + ["::ffff:127.0.0.1"] * has_ipv6()


class ServersTest(InFolder):
    def serve(self, *command):
        self.write("latch.png", (DRAWINGS / "latch.png").read_bytes())
        words = [PROGRAM, *command, "latch.png", "--rules", "pack"]
        server = self.start(*words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        return next(int(found[1]) for line in server.stdout if (found := re.search(r"127\.0\.0\.1:(\d+)/", line)))

    def ask(self, port, route="/", body="", address="127.0.0.1", user=None):
        words = [sys.executable, "-ISc", CLIENT, address, str(port), "POST" if body else "GET", route, body]
        return subprocess.check_output(words, cwd="/", user=user, text=True, timeout=120)

    def test_the_user_is_served_at_plain_addresses(self):
        port = self.serve("review")
        for address in ADDRESSES:
            self.assertRegex(self.ask(port, "/state", address=address), '^200 .*"answers":0')

    @unittest.skipUnless(os.geteuid() == 0, "only root can run a client as another user")
    def test_another_user_sees_nothing_and_answers_nothing(self):
        for command in (["debug", "--web"], ["teach"], ["review"]):
            port = self.serve(*command)
            self.assertRegex(self.ask(port), "^200")
            for address in ADDRESSES:
                refusal = self.ask(port, "/picture", address=address, user=NOBODY)
                self.assertRegex(refusal, rf"^403 Only the user who started .*\(uid 0\).* of uid {NOBODY}\.")
        state = json.loads(self.ask(port, "/state").removeprefix("200"))
        answer = json.dumps({"turn": state["turn"], "do": "label", "ids": [state["question"]["id"]], "label": "well"})
        self.assertRegex(self.ask(port, "/answer", answer, user=NOBODY), "^403")
        self.assertFalse((self.folder / "latch.png.review").exists())
        self.assertRegex(self.ask(port, "/answer", answer), '^200 .*"answers":1')

    def test_nothing_more_is_taken_from_a_connection_that_was_refused(self):
        port = self.serve("review")
        head = f"HTTP/1.1\r\nHost: localhost:{port}\r\n"
        body = f"GET /state {head}\r\n"
        foreign = f"Origin: null\r\nContent-Length: {len(body)}\r\n"
        for route, more in (("", ""), ("", "Range: bytes=84-\r\n"), ("", "Range: x\r\n"), ("a" * 9000, "")):
            with socket.create_connection(("127.0.0.1", port), timeout=120) as client, client.makefile("rb") as reply:
                client.sendall(f"POST /{route} {head}{more}{foreign}\r\n".encode())
                self.assertRegex(reply.readline(), b"^HTTP/1.1 4")
                with contextlib.suppress(ConnectionError):
                    client.sendall(body.encode())
                    self.assertNotIn(b"200 OK", reply.read())

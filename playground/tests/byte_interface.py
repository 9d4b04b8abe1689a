"""Drives the compiler's byte interface from a host with no JavaScript: byte_interface.py POOLC_WASM"""

import json
import sys
import tempfile
import unittest
from pathlib import Path

from wasmtime import Engine, ExitTrap, Instance, Linker, Module, Store, WasiConfig

ENGINE = Engine()
COMPILER = Module.from_file(ENGINE, sys.argv.pop(1))


class ByteInterface(unittest.TestCase):
    def setUp(self):
        self.store = Store(ENGINE)
        self.exports = Instance(self.store, COMPILER, []).exports(self.store)

    def send(self, request):
        store, exports, memory = self.store, self.exports, self.exports["memory"]

        def read(start, length):
            return bytes(memory.read(store, start, start + length)) if length else b""

        address = exports["poolc_request"](store, len(request))
        if request:
            memory.write(store, request, address)
        length = exports["poolc_call"](store)
        reply = json.loads(read(exports["poolc_reply"](store), length))
        return reply, read(exports["poolc_module"](store), exports["poolc_module_length"](store))

    def ask(self, action, name, text, **options):
        request = {"action": action, "files": [{"name": name, "text": text}], "options": options}
        return self.send(json.dumps(request).encode())

    def test_it_imports_nothing(self):
        self.assertEqual(COMPILER.imports, [])

    def test_a_program_compiles_and_runs(self):
        text = '#include <stdio.h>\nint main(void) { printf("%d é\\n", 6 * N); }'
        reply, wasm = self.ask("compile", "main.c", text, defines=["N=7"])
        self.assertEqual(reply, {"result": []})

        store, linker, wasi = Store(ENGINE), Linker(ENGINE), WasiConfig()
        with tempfile.TemporaryDirectory() as folder:
            output = Path(folder, "output")
            wasi.stdout_file = str(output)
            store.set_wasi(wasi)
            linker.define_wasi()
            with self.assertRaises(ExitTrap) as ending:
                linker.instantiate(store, Module(ENGINE, wasm)).exports(store)["_start"](store)
            self.assertEqual(ending.exception.code, 0)
            self.assertEqual(output.read_bytes().decode(), "42 é\n")

    def test_errors_are_results_and_leave_no_module(self):
        self.assertTrue(self.ask("compile", "main.pool", "print(1);")[1].startswith(b"\0asm"))
        for action in "check", "compile":
            reply, wasm = self.ask(action, "main.pool", "int x;\nprint(load x);")
            self.assertEqual([(error["code"], error["line"]) for error in reply["result"]], [("SS4", 2)])
            self.assertEqual(wasm, b"")

    def test_a_malformed_request_does_no_harm(self):
        for request in b"", b"\xff", b"[]", b'{"action": "check"}', b'{"action": "dance"}':
            self.assertEqual(list(self.send(request)[0]), ["error"])
        self.assertEqual(self.ask("check", "main.pool", "print(1);"), ({"result": []}, b""))


unittest.main()

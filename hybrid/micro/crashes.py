"""Leaves a line if in-process SUMO crashes, which ends the whole process."""

import ctypes
import faulthandler
import signal
from functools import cache

from hybrid import system

MESSAGE = (
    b"Error: the process has crashed, most likely inside SUMO. With --backend traci, SUMO runs in"
    b" a process of its own.\n"
)
# Machine code, since Python cannot be entered safely from a crash: another thread may hold the GIL.
HANDLER = """
declare i32 @{write}(i32, i64, i64)
declare i64 @signal(i32, i64)
declare i32 @raise(i32)
define void @on_crash(i32 %number) {{
    call i32 @{write}(i32 2, i64 {text}, i64 {length})
    call i64 @signal(i32 %number, i64 {default})
    call i32 @raise(i32 %number)
    ret void
}}
"""


@cache
def _handler() -> int:
    """Its address."""
    import llvmlite.binding as llvm

    def address(of: object) -> int:
        return ctypes.cast(of, ctypes.c_void_p).value or 0  # type: ignore[arg-type]

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    for name in (system.WRITE, "signal", "raise"):
        llvm.add_symbol(name, address(system.c_library()[name]))
    source = HANDLER.format(
        write=system.WRITE, text=address(MESSAGE), length=len(MESSAGE), default=int(signal.SIG_DFL)
    )
    machine = llvm.Target.from_default_triple().create_target_machine(opt=0, jit=True)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(source), machine)
    engine.finalize_object()
    handler: int = engine.get_function_address("on_crash")
    engine.detach()  # it is never freed
    return handler


def announce_crashes() -> None:
    """For a command, which owns its process. Python's own fault handler has precedence."""
    if not faulthandler.is_enabled():
        for number in system.CRASH_SIGNALS:
            system.c_library().signal(int(number), ctypes.c_void_p(_handler()))

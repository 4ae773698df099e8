"""Runs a command on a new pty. Takes the user's actions and reports what the screen gets, each as a line of JSON."""
import fcntl, json, os, pty, select, signal, struct, sys, termios

IUTF8 = 0o40000


def tell(**event):
    os.write(1, json.dumps(event).encode() + b"\n")


def resize(fd, columns, rows):
    fcntl.ioctl(fd, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))


pid, master = pty.fork()
if pid == 0:
    settings = termios.tcgetattr(0)
    settings[0] |= IUTF8
    termios.tcsetattr(0, termios.TCSANOW, settings)
    resize(0, 80, 24)
    os.execv(sys.argv[1], sys.argv[1:])

unread = b""
while master is not None:
    ready = select.select([0, master], [], [])[0]
    if master in ready:
        try:
            tell(output=os.read(master, 65536).hex())
        except OSError:
            break
    elif chunk := os.read(0, 65536):
        *lines, unread = (unread + chunk).split(b"\n")
        for action in map(json.loads, lines):
            if "type" in action:
                os.write(master, action["type"].encode())
            elif "resize" in action:
                resize(master, **action["resize"])
            elif "mode" in action:
                _, output, _, local, *_ = termios.tcgetattr(master)
                tell(mode="normal" if local & termios.ICANON else "raw" if output & termios.OPOST else "io")
            else:
                os.close(master)
                master = None
    else:
        os.kill(pid, signal.SIGKILL)
        break

code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
tell(exit={"code": code, "signal": None} if code >= 0 else {"code": None, "signal": signal.Signals(-code).name})
